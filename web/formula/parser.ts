// A precedence-climbing parser for Java-style expressions.

import { FormulaError } from "./formula-error.ts";
import type { BinaryOperator, Syntax } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

/** Brackets and chained operators both count, since checking and evaluating recurse through either. */
const DEEPEST_NESTING = 500;

const LOOSEST_FIRST: readonly (readonly BinaryOperator[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["+", "-"],
  ["*", "/", "%"],
];

const SYNONYMS: ReadonlyMap<string, BinaryOperator> = new Map([
  ["=", "=="],
  ["===", "=="],
  ["!==", "!="],
]);

const UNSUPPORTED: ReadonlySet<string> = new Set("<< >> >>> ~ ++ -- ** ?? ?. -> => instanceof".split(" "));
const CAST_TYPES: ReadonlySet<string> = new Set("byte short int long float double char boolean".split(" "));
const WORD_LITERALS: ReadonlySet<string> = new Set(["true", "false", "null"]);

class Parser {
  private readonly tokens: readonly Token[];
  private index = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.tokens = tokenize(text, start);
  }

  parseAll(): Syntax {
    const syntax = this.parseConditional();
    if (this.peek().kind !== "end") this.fail("an operator");
    return syntax;
  }

  private parseConditional(): Syntax {
    const outerDepth = this.descend();
    let syntax = this.parseBinary(0);
    const { offset } = this.peek();
    if (this.accept("?")) {
      const whenTrue = this.parseConditional();
      this.expect(":");
      syntax = { kind: "conditional", condition: syntax, whenTrue, whenFalse: this.parseConditional(), offset };
    }
    this.depth = outerDepth;
    return syntax;
  }

  private parseBinary(loosest: number): Syntax {
    const outerDepth = this.depth;
    let left = this.parseUnary();
    while (true) {
      const { text, offset } = this.peek();
      const operator = SYNONYMS.get(text) ?? (text as BinaryOperator);
      const level = LOOSEST_FIRST.findIndex((operators) => operators.includes(operator));
      if (level < loosest) break;
      this.index++;
      this.descend();
      left = { kind: "binary", operator, left, right: this.parseBinary(level + 1), offset };
    }
    this.depth = outerDepth;
    return left;
  }

  private parseUnary(): Syntax {
    const { text, offset } = this.peek();
    if (text === "-" || text === "!") {
      this.index++;
      this.descend();
      return { kind: "unary", operator: text, operand: this.parseUnary(), offset };
    }
    const typeName = this.acceptCast();
    if (typeName === undefined) return this.parsePostfix();
    this.descend();
    return { kind: "cast", typeName, operand: this.parseUnary(), offset };
  }

  /** As in Java, a bracketed name is a cast if it is a primitive type, or if an operand follows it. */
  private acceptCast(): string | undefined {
    if (this.peek().text !== "(" || this.peek(1).kind !== "name") return undefined;
    let typeName = this.peek(1).text;
    let length = 2;
    for (; this.peek(length).text === "[" && this.peek(length + 1).text === "]"; length += 2) typeName += "[]";
    if (this.peek(length).text !== ")") return undefined;
    const next = this.peek(length + 1);
    const operandFollows = next.kind === "symbol" ? next.text === "(" || next.text === "!" : next.kind !== "end";
    if (!CAST_TYPES.has(typeName) && !operandFollows) return undefined;
    this.index += length + 1;
    return typeName;
  }

  private parsePostfix(): Syntax {
    let syntax = this.parsePrimary();
    for (let { offset } = this.peek(); this.accept("["); { offset } = this.peek()) {
      this.descend();
      syntax = { kind: "index", array: syntax, index: this.parseConditional(), offset };
      this.expect("]");
    }
    return syntax;
  }

  private parsePrimary(): Syntax {
    if (this.accept("(")) {
      const inner = this.parseConditional();
      this.expect(")");
      return inner;
    }
    const token = this.peek();
    const { kind, text, offset } = token;
    if (kind === "symbol" || kind === "end") this.fail("a value");
    this.index++;
    if (kind !== "name" || WORD_LITERALS.has(text)) return { kind: "literal", token, offset };
    if (this.accept("(")) return { kind: "call", name: text, args: this.parseList(")"), offset };
    return { kind: "name", name: text, offset };
  }

  private parseList(closer: string): Syntax[] {
    const items: Syntax[] = [];
    if (this.accept(closer)) return items;
    do items.push(this.parseConditional());
    while (this.accept(","));
    this.expect(closer);
    return items;
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  private accept(symbol: string): boolean {
    if (this.peek().text !== symbol) return false;
    this.index++;
    return true;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`"${symbol}"`);
  }

  /** Goes one level deeper, and returns the depth before. */
  private descend(): number {
    if (this.depth < DEEPEST_NESTING) return this.depth++;
    const problem = `A formula can nest or chain ${DEEPEST_NESTING} operations at most.`;
    throw new FormulaError(problem, this.text, this.peek().offset);
  }

  private fail(wanted: string): never {
    const { kind, text, offset } = this.peek();
    if (UNSUPPORTED.has(text)) throw new FormulaError(`Formulas have no operator ${text}.`, this.text, offset);
    const found = kind === "end" ? "the formula ends" : `found ${kind === "symbol" ? `"${text}"` : text}`;
    throw new FormulaError(`Expected ${wanted}, but ${found}.`, this.text, offset);
  }
}

/** Parses the expression that runs from `start` to the end of `text`. */
export function parseExpression(text: string, start: number): Syntax {
  return new Parser(text, start).parseAll();
}
