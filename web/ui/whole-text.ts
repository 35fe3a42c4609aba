import { WIDGET_LIMITS } from "../models/widget-data.ts";

/** A longer text is cut on its way to the page, which would change the meaning of one that the page parses. */
export function checkWhole(text: string, taker: string): void {
  if (text.length <= WIDGET_LIMITS.text) return;
  const [most, found] = [WIDGET_LIMITS.text, text.length].map((count) => count.toLocaleString("en-US"));
  throw new RangeError(`${taker} takes ${most} characters at most, but got ${found}.`);
}
