// The tree that the parser makes. Each node's offset is where an error about it points.

import type { Match } from "./match.ts";
import type { Token } from "./tokens.ts";

export type BinaryOperator =
  ("+" | "-" | "*" | "/" | "%") | ("<" | "<=" | ">" | ">=" | "==" | "!=") | ("&" | "^" | "|" | "&&" | "||");

export type Syntax = { readonly offset: number } & (
  | { readonly kind: "literal"; readonly token: Token }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "match"; readonly name: string; readonly match: Match }
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Syntax }
  | { readonly kind: "cast"; readonly typeName: string; readonly operand: Syntax }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: "conditional"; readonly condition: Syntax; readonly whenTrue: Syntax; readonly whenFalse: Syntax }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: "field"; readonly receiver: Syntax; readonly name: string }
  | { readonly kind: "method"; readonly receiver: Syntax; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: "array"; readonly elementName: string; readonly items: readonly Syntax[] }
  | { readonly kind: "index"; readonly array: Syntax; readonly index: Syntax }
);

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

export function childrenOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.kind) {
    case "literal":
    case "name":
    case "match":
      return [];
    case "unary":
    case "cast":
      return [syntax.operand];
    case "binary":
      return [syntax.left, syntax.right];
    case "conditional":
      return [syntax.condition, syntax.whenTrue, syntax.whenFalse];
    case "call":
      return syntax.args;
    case "field":
      return [syntax.receiver];
    case "method":
      return [syntax.receiver, ...syntax.args];
    case "array":
      return syntax.items;
    case "index":
      return [syntax.array, syntax.index];
  }
}
