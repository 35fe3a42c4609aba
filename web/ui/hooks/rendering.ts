import type { Engine } from "../../engine/engine.ts";
import type { Rendered } from "../element.ts";
import type { Instance, Slot } from "../instance.ts";
import type { Navigator } from "../navigator.ts";

/** What hooks need from the tree that they are in. */
export interface HookHost {
  readonly engine: Engine;
  readonly navigator: Navigator;
  /** Asks for a render of a component, together with whatever else changes before the running code ends. */
  invalidate(instance: Instance): void;
  /** Calls `release` after the renders that have been asked for. */
  afterRender(release: () => void): void;
  /** Calls `task` as a handler, before the next render. */
  enqueue(task: () => unknown): void;
  /** The open toasts by their ids, oldest first. `noteToasts` tells the page of a change. */
  readonly toasts: Map<string, Rendered>;
  noteToasts(): void;
  hasPage(): boolean;
}

/** One call of a component's function. */
export interface Rendering {
  readonly host: HookHost;
  readonly instance: Instance;
  hookCount: number;
  /** The value of a context, which renders the component again when it changes. */
  read(context: object): unknown;
  /** If the whole tree renders. */
  onCommit(commit: () => void): void;
  /** If it does not. */
  onRollback(rollback: () => void): void;
  /** After the commit. */
  onRelease(release: () => void): void;
}

/** Set only during a component's synchronous call, so runtimes cannot meet here. */
let current: Rendering | undefined;

/** With undefined, it runs a hook's own callback, in which hooks are an error. */
export function withRendering<Result>(rendering: Rendering | undefined, body: () => Result): Result {
  const outer = current;
  current = rendering;
  try {
    return body();
  } finally {
    current = outer;
  }
}

export function currentRendering(hook: string): Rendering {
  if (current !== undefined) return current;
  throw new Error(
    `${hook} can be called only in the body of a component, while it renders. Wrap the function in ui.component.`,
  );
}

/** The next slot of the rendering component, made if this is its first render. */
export function useSlot<Kind extends Slot>(
  hook: string,
  kind: abstract new (...args: never[]) => Kind,
  create: (rendering: Rendering) => Kind,
): Kind {
  const rendering = currentRendering(hook);
  const { slots } = rendering.instance;
  const slot = slots[rendering.hookCount] ?? create(rendering);
  slots[rendering.hookCount++] = slot;
  if (slot instanceof kind) return slot;
  throw new Error(
    `${hook} is in the place that another hook had in the first render. Call the same hooks in every render.`,
  );
}
