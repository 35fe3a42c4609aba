/** Runs before the sandbox's code, in a browser that has no Temporal. It is built as one self-contained file. */
import { Temporal } from "temporal-polyfill/implementation";

Reflect.set(globalThis, "Temporal", Temporal);
