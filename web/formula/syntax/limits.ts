// How large a query string may be. Evaluating holds a vector for each item.

import { FormulaError } from "../formula-error.ts";

const MOST_CHARACTERS = 1_000_000;
const MOST_ITEMS = 10_000;

export function checkLength(text: string): void {
  if (text.length <= MOST_CHARACTERS) return;
  const problem = `A formula can have ${MOST_CHARACTERS.toLocaleString("en-US")} characters at most.`;
  throw new FormulaError(`${problem} Put a long list or text in a variable.`, text, MOST_CHARACTERS);
}

export function checkItemCount(count: number, text: string, offset: number): void {
  if (count <= MOST_ITEMS) return;
  const problem = `A call or an array can list ${MOST_ITEMS.toLocaleString("en-US")} items at most.`;
  throw new FormulaError(`${problem} Put a longer list in a variable.`, text, offset);
}
