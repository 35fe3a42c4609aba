import { type DataType, FLOAT, PERIOD } from "../../engine/types/data-type.ts";
import { TABLE } from "../../engine/types/table-type.ts";

const MOST_FLOAT_DIGITS = 9;

/** The fewest digits that give the same float, since as a double 0.1f is 0.10000000149011612. */
function floatText(value: number): string {
  for (let digits = 1; digits < MOST_FLOAT_DIGITS; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return String(shorter);
  }
  return String(Number(value.toPrecision(MOST_FLOAT_DIGITS)));
}

/** An object from a script may have no text of its own, or throw on being asked for it. */
function objectText(value: unknown): string {
  try {
    const text = String(value);
    return text === "[object Object]" ? JSON.stringify(value) : text;
  } catch {
    return "[object]";
  }
}

/** A value as a grid or the console shows it, with every digit. */
export function cellText(type: DataType, value: unknown): string {
  const { element } = type;
  if (value === null) return "null";
  if (type.textOf !== undefined) return type.textOf(value);
  if (element !== undefined) return `[${(value as unknown[]).map((item) => cellText(element, item)).join(", ")}]`;
  if (type === TABLE) return "Table";
  if (type === PERIOD) return String(value).replace("PT0S", "P0D");
  return type === FLOAT ? floatText(value as number) : objectText(value);
}
