// In the library's build this stands for temporal.ts, since a page with no bundler cannot import a package by name.
// A program's own copy of the polyfill comes first, so that its values and the library's are of the same classes.
import type { Temporal as Polyfill } from "temporal-polyfill";

export let Temporal: typeof Polyfill = Reflect.get(globalThis, "Temporal");

export async function loadTemporal(): Promise<void> {
  Temporal ??= (await import("temporal-polyfill").catch(() => import("temporal-polyfill/implementation"))).Temporal;
}
