// What the checker makes of a formula: a typed tree of plain data, which passes can look into and rewrite.

import type { DataType } from "../../engine/types/data-type.ts";
import type { Cell } from "../../wasm/vector/storage.ts";
import type { Match } from "../syntax/match.ts";
import type { BinaryOperator } from "../syntax/syntax.ts";

/** A value that needs no operands. */
export type Leaf =
  | { readonly kind: "constant"; readonly cell: Cell }
  /** With `shift`, the column's value that many rows on. */
  | { readonly kind: "column"; readonly name: string; readonly shift?: number }
  /** `X_`, `i` and its like, and an array of the script's, which may change. */
  | { readonly kind: "wholeColumn" | "position" | "variable"; readonly name: string }
  | { readonly kind: "match"; readonly name: string; readonly match: Match }
  /** An operand of the "sharing" above it. */
  | { readonly kind: "shared"; readonly index: number };

/** What is done with the operands. A receiver is the first of them. */
export type Operation =
  | { readonly kind: "not" | "negate" | "conditional" | "index" }
  /** Gives a value that has no type yet that of a condition. */
  | { readonly kind: "condition" }
  | { readonly kind: "binary"; readonly operator: BinaryOperator }
  /** An array's `target` is the type of its elements. */
  | { readonly kind: "cast" | "array"; readonly target: DataType }
  | { readonly kind: "call" | "method" | "field"; readonly name: string }
  | { readonly kind: "staticCall" | "staticField"; readonly owner: string; readonly name: string }
  | { readonly kind: "among"; readonly cells: readonly Cell[] }
  /** Evaluates its operand for one row, in each cycle that needs it. */
  | { readonly kind: "oncePerCycle" }
  /** Evaluates its first operand once for each distinct value of the second, on which alone that depends. */
  | { readonly kind: "oncePerText" };

/** Evaluates each operand once for a batch, and has the value of the last, in which the others are "shared". */
export interface Sharing {
  readonly kind: "sharing";
}

export type Step = Leaf | Operation | Sharing;

export interface Plan {
  readonly step: Step;
  readonly operands: readonly Plan[];
  readonly type: DataType;
  /** Whether it takes the type that its place asks for, as `null` and a call into the script do. */
  readonly isUntyped: boolean;
  /** A call of a script's function that declares its type. */
  readonly isScripted?: boolean | undefined;
  /** Whether it never throws and always gives the same value. */
  readonly isPure: boolean;
  /** Whether it can differ from row to row. */
  readonly varies: boolean;
  /** Where in the text an error about it points. */
  readonly offset: number;
}
