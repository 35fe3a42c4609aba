// Which figures can be shown, and which have gone unused.

import type { Warning } from "../../engine/errors/warnings.ts";
import type { FigureLayout } from "./figure-layout.ts";

export const shownLayouts: WeakMap<object, FigureLayout> = new WeakMap();
/** The figures from which no other has been made, each with the line that made it. */
export const unusedWarnings: WeakMap<object, Warning> = new WeakMap();

/** Tells of each panel's variable that holds a figure which was neither shown nor built on. */
export function warnOfUnshown(variables: ReadonlyMap<string, unknown>): void {
  for (const [name, value] of variables) {
    if (name.startsWith("_") || isFigure(value)) continue;
    unusedWarnings.get(value as object)?.give(`The figure ${name} is never shown. End it with .show().`);
  }
}

/** Hears of the value of a statement, which goes nowhere. */
export function warnIfDropped(variables: ReadonlyMap<string, unknown>, value: unknown): void {
  const warning = unusedWarnings.get(value as object);
  if (warning === undefined || [...variables.values()].includes(value)) return;
  warning.give(
    `This figure goes nowhere. To see it, ${isFigure(value) ? "" : "end it with .show() and "}put it in a variable: chart = ….show();`,
  );
}

/** Whether a value is a figure that can be shown. */
export function isFigure(value: unknown): boolean {
  return shownLayouts.has(value as object);
}

export function layoutOf(value: unknown): FigureLayout | undefined {
  return shownLayouts.get(value as object);
}
