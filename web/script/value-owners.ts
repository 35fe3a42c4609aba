// Which of a program's runtimes a value belongs to, for a view that is given the value alone.
import type { Session } from "./session.ts";

/** By engine, and by each value that `get` has given. An element has no engine of its own to tell. */
export const OWNERS: WeakMap<object, Session> = new WeakMap();
