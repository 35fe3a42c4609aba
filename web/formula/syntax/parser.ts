// A precedence-climbing parser for Java-style expressions.

import { FormulaError } from "../formula-error.ts";
import { checkDepth, checkTreeDepth } from "./depth.ts";
import { checkItemCount } from "./limits.ts";
import { sqlAdvice } from "./sql-habits.ts";
import type { BinaryOperator, Syntax } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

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
const MATCH_WORDS = /^(in|not|icase|includes)$/i;
const AFTER_MATCH: ReadonlySet<string> = new Set(["", "&&", "||", ")", "?", ":", ","]);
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
    checkTreeDepth(syntax, this.text);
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
    const start = this.index;
    if (this.accept("(") && this.peek().kind === "name") {
      const typeName = this.parseTypeName();
      const isClosed = this.accept(")");
      const next = this.peek();
      const operandFollows = next.kind === "symbol" ? next.text === "(" || next.text === "!" : next.kind !== "end";
      if (isClosed && (CAST_TYPES.has(typeName) || operandFollows)) return typeName;
    }
    this.index = start;
    return undefined;
  }

  /** A type such as `int[]` or `java.lang.String`, without its package. */
  private parseTypeName(): string {
    let typeName = this.parseName();
    while (this.peek().text === "." && this.peek(1).kind === "name") {
      this.index++;
      typeName = this.parseName();
    }
    for (; this.peek().text === "[" && this.peek(1).text === "]"; this.index += 2) typeName += "[]";
    return typeName;
  }

  private parseName(): string {
    const { kind, text } = this.peek();
    if (kind !== "name") this.fail("a name");
    this.index++;
    return text;
  }

  private parsePostfix(): Syntax {
    let syntax = this.parsePrimary();
    while (true) {
      const { offset } = this.peek();
      if (this.accept(".")) {
        syntax = this.parseMember(syntax);
      } else if (this.accept("[")) {
        syntax = { kind: "index", array: syntax, index: this.parseConditional(), offset };
        this.expect("]");
      } else {
        return syntax;
      }
      this.descend();
    }
  }

  private parseMember(receiver: Syntax): Syntax {
    const { offset } = this.peek();
    const name = this.parseName();
    if (this.accept("(")) return { kind: "method", receiver, name, args: this.parseList(")"), offset };
    return { kind: "field", receiver, name, offset };
  }

  private parseNewArray(offset: number): Syntax {
    const typeName = this.parseTypeName();
    if (!typeName.endsWith("[]") || !this.accept("{")) {
      throw new FormulaError("new can only list an array, as in new int[]{4, 5}.", this.text, offset);
    }
    return { kind: "array", elementName: typeName.slice(0, -"[]".length), items: this.parseList("}"), offset };
  }

  private parsePrimary(): Syntax {
    if (this.accept("(")) {
      const inner = this.parseConditional();
      this.expect(")");
      return inner;
    }
    const token = this.peek();
    const { kind, text, offset } = token;
    if (kind === "symbol" || kind === "match" || kind === "end") this.fail("a value");
    this.index++;
    if (kind !== "name" || WORD_LITERALS.has(text)) return { kind: "literal", token, offset };
    if (text === "new") return this.parseNewArray(offset);
    if (this.accept("(")) return { kind: "call", name: text, args: this.parseList(")"), offset };
    const { match } = this.peek();
    if (match === undefined) return { kind: "name", name: text, offset };
    this.index++;
    if (!AFTER_MATCH.has(this.peek().text)) this.fail("a comma, && or ||");
    return { kind: "match", name: text, match, offset };
  }

  private parseList(closer: string): Syntax[] {
    const items: Syntax[] = [];
    if (this.accept(closer)) return items;
    do {
      checkItemCount(items.length + 1, this.text, this.peek().offset);
      items.push(this.parseConditional());
    } while (this.accept(","));
    this.expect(closer);
    return items;
  }

  private peek(ahead: number = 0): Token {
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
    checkDepth(this.depth + 1, this.text, this.peek().offset);
    return this.depth++;
  }

  private fail(wanted: string): never {
    const { kind, text, offset } = this.peek();
    if (UNSUPPORTED.has(text)) throw new FormulaError(`Formulas have no operator ${text}.`, this.text, offset);
    // NOT may stand before another word of SQL's, and at the start it is taken for a name.
    const suspects = [/^not$/i.test(text) ? this.peek(1) : undefined, this.peek(), this.tokens[this.index - 1]];
    const isMatch = MATCH_WORDS.test(suspects[0]?.text ?? text) && !/^not$/i.test(suspects[2]?.text ?? "");
    const advice = isMatch
      ? " A match, as in `Col [icase] [not] in a, b`, starts with a column alone. Here, use in(X, a, b)."
      : suspects.map((token) => sqlAdvice(token?.text ?? "")).find((sentence) => sentence !== "");
    const found = kind === "end" ? "the formula ends" : `found ${kind === "symbol" ? `"${text}"` : text}`;
    throw new FormulaError(`Expected ${wanted}, but ${found}.${advice ?? ""}`, this.text, offset);
  }
}

/** Parses the expression that runs from `start` to the end of `text`. */
export function parseExpression(text: string, start: number): Syntax {
  return new Parser(text, start).parseAll();
}
