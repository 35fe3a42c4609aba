// How deep a formula may be. Checking and evaluating recurse through its tree.

import { FormulaError } from "../formula-error.ts";
import { childrenOf, type Syntax } from "./syntax.ts";

/** Brackets and chained operators both count. */
const DEEPEST_NESTING = 500;
/** A call takes several times an operator's stack, and a browser gives a worker less of it than Node has. */
const CALL_WEIGHT = 5;

export function checkDepth(depth: number, text: string, offset: number): void {
  if (depth <= DEEPEST_NESTING) return;
  const calls = `${DEEPEST_NESTING / CALL_WEIGHT} calls, casts or array operations`;
  throw new FormulaError(
    `A formula can nest or chain ${DEEPEST_NESTING} operators at most, or ${calls}.`,
    text,
    offset,
  );
}

/** What a node adds to the depth. Only the checker knows whether it gives an array. */
export function weightOf(syntax: Syntax, givesArray: boolean): number {
  if (syntax.kind === "literal" || syntax.kind === "name") return 0;
  if (syntax.kind === "unary" || syntax.kind === "binary" || syntax.kind === "conditional") {
    return givesArray ? CALL_WEIGHT : 1;
  }
  // Work on an array recurses through its dimensions, so each counts as a call.
  const typeName = syntax.kind === "cast" ? syntax.typeName : syntax.kind === "array" ? syntax.elementName : "";
  return CALL_WEIGHT * typeName.split("[]").length;
}

/** A tree can be far deeper than the parser ever was, since a chain buries its first operand, as in `(a + b) + c`. */
export function checkTreeDepth(syntax: Syntax, text: string, above: number = 0): void {
  const depth = above + weightOf(syntax, false);
  checkDepth(depth, text, syntax.offset);
  for (const child of childrenOf(syntax)) checkTreeDepth(child, text, depth);
}
