import type { Engine } from "../engine/engine.ts";
import { LazyPart } from "../engine/lazy-part.ts";
import { UI_NAMES } from "../formula/library/part-names.ts";
import type { ui } from "./ui.ts";

const UI: LazyPart<typeof import("./library.ts")> = new LazyPart("ui", UI_NAMES, () => import("./library.ts"));

/** Gives an engine's `ui`. Until a script has named it, that is an object whose every member explains so. */
export function lazyUi(engine: Engine): () => typeof ui {
  let made: typeof ui | undefined;
  return () => {
    if (!UI.isLoaded) return new Proxy({} as typeof ui, { get: () => UI.loaded });
    made ??= UI.loaded.createUi(engine);
    return made;
  };
}
