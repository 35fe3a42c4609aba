import { counted } from "../elements/count-text.ts";

/** What follows a message about a copy or a download in which cells were guarded. `place` has the switch. */
export function escapedText(count: number, place: string): string {
  if (count === 0) return "";
  return ` ${counted(count, "cell")} got a leading ' so that no spreadsheet runs a formula. To keep text as it is, turn off Escape formulas under ${place}.`;
}
