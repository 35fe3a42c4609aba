// SQL as a graph of expressions. A text gets into one only as a literal, as a quoted name, or from this folder's own
// templates, so a user's text stays text. An expression that is used twice is one node, which render.ts writes once.

/** What a server before version 22 needs in place of today's spelling. */
export interface Spelling {
  readonly current: string;
  readonly legacy: string;
}

export type Part = string | Spelling | Sql | Subquery;

/** One whole expression, which needs no brackets around it. */
export class Sql {
  /** The number of nodes that the server makes of it, since it expands each alias wherever that is used. */
  readonly size: number;
  /** The same with the expressions of inner SELECTs, into which the server may merge it. */
  mergedSize: number;
  readonly depth: number;
  /** Whether it reads no column. */
  readonly isUniform: boolean;
  /** Whether it has no meaning in another place, as with an aggregate, or a part of a lambda. */
  readonly isPinned: boolean;
  /** For a check that fails the query: what is wrong then. */
  readonly problem: string | undefined;

  constructor(
    readonly parts: readonly Part[],
    traits: Partial<Pick<Sql, "isUniform" | "isPinned" | "problem">> = {},
  ) {
    const operands = parts.filter((part) => part instanceof Sql);
    this.size = operands.reduce((total, { size }) => total + size, 1);
    this.mergedSize = operands.reduce((total, { mergedSize }) => total + mergedSize, 1);
    this.depth = operands.reduce((deepest, { depth }) => Math.max(deepest, depth + 1), 0);
    this.isUniform = traits.isUniform ?? operands.every(({ isUniform }) => isUniform);
    this.problem = traits.problem;
    this.isPinned = traits.isPinned ?? operands.some(({ isPinned }) => isPinned);
  }
}

/** A column of a table, or of a script's own query. */
export class StoredName extends Sql {
  constructor(readonly name: string) {
    super([], { isUniform: false });
  }
}

/** An expression of an inner SELECT, as the one around it sees it. The inner one lists only those that are used. */
export class Output extends Sql {
  constructor(
    readonly select: Select,
    readonly expression: Sql,
  ) {
    super([], { isUniform: false });
    if (select.limit === undefined) this.mergedSize = expression.mergedSize;
  }
}

/** A SELECT inside an expression. */
export class Subquery {
  constructor(
    readonly select: Select,
    readonly outputs: readonly Sql[],
  ) {}
}

export interface Match {
  readonly left: Output;
  readonly operator: string;
  readonly right: Output;
}

export type Source =
  /** `names` are those of its columns. */
  | { readonly kind: "text"; readonly text: string; readonly names: readonly string[] }
  | { readonly kind: "select"; readonly select: Select }
  | {
      readonly kind: "join";
      readonly left: Select;
      readonly right: Select;
      readonly method: string;
      readonly on: readonly Match[];
    };

export interface SortTerm {
  readonly sql: Sql;
  readonly descending: boolean;
}

/** A SELECT without its list, which is whatever is asked of it. */
export interface Select {
  readonly from: Source;
  readonly where: readonly Sql[];
  /** With none listed, all rows are one group. */
  readonly groupBy?: readonly Sql[] | undefined;
  readonly orderBy?: readonly SortTerm[] | undefined;
  readonly limitBy?: { readonly count: number; readonly keys: readonly Sql[] } | undefined;
  readonly limit?: { readonly offset: number; readonly count: number } | undefined;
}

/** A limit that keeps every row. A server moves no filter across it, and drops no sort below it as needless. */
export const FENCE: Select["limit"] = { offset: 0, count: Number.MAX_SAFE_INTEGER };

/** A number is written bare, and so has the narrowest type that holds it. A list has commas between its items. */
export type Operand = Sql | Subquery | number | bigint | readonly (Sql | number | bigint)[];

function partsOf(operand: Operand, separator: string = ", "): Part[] {
  if (operand instanceof Sql || operand instanceof Subquery) return [operand];
  if (typeof operand !== "object") return [operand < 0 ? `(${operand})` : String(operand)];
  return operand.flatMap((item, index) => [...(index > 0 ? [separator] : []), ...partsOf(item)]);
}

export function sql(texts: TemplateStringsArray, ...operands: readonly Operand[]): Sql {
  return new Sql(
    texts.flatMap((text, at) => (at < operands.length ? [text, ...partsOf(operands[at] as Operand)] : text)),
  );
}

/** `name` is never a user's. */
export function call(name: string | Spelling, ...operands: readonly (Sql | number | bigint)[]): Sql {
  return new Sql([name, "(", ...partsOf(operands), ")"]);
}

export function infix(operator: string, ...operands: readonly (Sql | number | bigint)[]): Sql {
  return new Sql(["(", ...partsOf(operands, ` ${operator} `), ")"]);
}

/** For its shards, a legacy server would write two minus signs in a row, which start a comment. */
export function negated(number: Sql): Sql {
  return new Sql([{ current: "negate(", legacy: "multiply(-1, " }, number, ")"]);
}

export function pinned({ parts }: Sql): Sql {
  return new Sql(parts, { isPinned: true, isUniform: false });
}

export const TRUE: Sql = sql`1`;
export const FALSE: Sql = sql`0`;
export const NULL: Sql = sql`NULL`;

function joined(operator: string, neutral: Sql, decisive: Sql, conditions: readonly Sql[]): Sql {
  const open = [...new Set(conditions)].filter((condition) => condition !== neutral);
  if (open.includes(decisive)) return decisive;
  return open.length > 1 ? infix(operator, ...open) : (open[0] ?? neutral);
}

/** These three, and `choose`, take conditions that are never null. */
export function and(...conditions: readonly Sql[]): Sql {
  return joined("AND", TRUE, FALSE, conditions);
}

export function or(...conditions: readonly Sql[]): Sql {
  return joined("OR", FALSE, TRUE, conditions);
}

export function not(condition: Sql): Sql {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? FALSE : TRUE;
  return sql`(NOT ${condition})`;
}

/** A legacy server's `if` stumbles over constants that may be null. Either branch may be evaluated for any row. */
export function choose(condition: Sql, whenTrue: Sql | number, whenFalse: Sql | number): Sql {
  if (condition === TRUE || condition === FALSE) return new Sql(partsOf(condition === TRUE ? whenTrue : whenFalse));
  return call({ current: "if", legacy: "multiIf" }, condition, whenTrue, whenFalse);
}

const ELEMENT: Sql = pinned(sql`_each`);

/** A call such as `arrayMap`, with a lambda that holds no other. */
export function overElements(name: string, array: Sql, body: (element: Sql) => Sql): Sql {
  return new Sql([name, "(_each -> ", body(ELEMENT), ", ", array, ")"], {
    isPinned: array.isPinned,
    isUniform: false,
  });
}
