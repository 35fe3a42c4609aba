import type { Engine } from "../../engine/engine.ts";

/** Whether a value is a figure that can be shown. */
export function isFigure(_value: unknown): boolean {
  return false;
}

export function createFigureFunctions(_engine: Engine): Record<string, unknown> {
  return {};
}
