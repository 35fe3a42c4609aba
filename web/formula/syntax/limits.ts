// How large a query string may be. Checking and evaluating recurse through its tree, and hold a vector for each item.

import { FormulaError } from "../formula-error.ts";
import { childrenOf, type Syntax } from "./syntax.ts";

const MOST_CHARACTERS = 1_000_000;
const MOST_ITEMS = 10_000;
/** Brackets and chained operators both count. */
const DEEPEST_NESTING = 500;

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

export function checkDepth(depth: number, text: string, offset: number): void {
  if (depth <= DEEPEST_NESTING) return;
  throw new FormulaError(`A formula can nest or chain ${DEEPEST_NESTING} operations at most.`, text, offset);
}

/** A tree can be far deeper than the parser ever was, since a chain buries its first operand, as in `(a + b) + c`. */
export function checkTreeDepth(root: Syntax, text: string): void {
  let level = [root];
  for (let depth = 0; level[0] !== undefined; depth++) {
    checkDepth(depth, text, level[0].offset);
    level = level.flatMap(childrenOf);
  }
}
