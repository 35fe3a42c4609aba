import type { Engine } from "../engine/engine.ts";

export function createLiveSourceFunctions(_engine: Engine): Record<string, unknown> {
  return {};
}
