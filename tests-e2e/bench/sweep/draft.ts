// A query in the making. A template asks for the columns that it needs, and the seed decides what they are like.

import type { Draw } from "../random.ts";
import { type ColumnSpec, type Kind, type NumberKind, type Order, type TableSpec, valueAt } from "./columns.ts";

/** One piece in both languages. */
export type Twin = readonly [script: string, sql: string];

export interface Body {
  /** An expression over the tables. `t` is the one that ticks. */
  readonly script: string;
  /** It keeps the least that answers the query, and the result is compared by its columns. */
  readonly sql: string;
  /** Whether both give the rows in one order. */
  readonly isOrdered?: boolean;
  /** For an operator that takes static tables only. */
  readonly isStatic?: boolean;
  /** Whether a tick evaluates a formula over vectors, which grow with the table. */
  readonly readsVectors?: boolean;
}

export interface Query extends Body {
  readonly name: string;
  /** What its columns are like. */
  readonly about: string;
  readonly tables: Readonly<Record<string, TableSpec>>;
  /** What makes `t` of the table `source`. */
  readonly chain: Twin;
}

export type Template = (draft: Draft) => Body;
export type Family = Readonly<Record<string, Template>>;

/** Counts of distinct values are drawn for a table of this size, and a smaller one has as many of them as fit. */
export const FULL_ROWS: number = 1_000_000;

const ORDERS: readonly Order[] = ["random", "random", "random", "random", "ascending", "descending", "runs"];
const NUMBER_KINDS: readonly NumberKind[] = ["int", "sparseInt", "long", "price", "double"];
export const KEY_KINDS: readonly Kind[] = ["symbol", "symbol", "email", "int", "int", "sparseInt", "long", "Instant"];

export class Draft {
  private readonly tables: Record<string, { rows: number; columns: Record<string, ColumnSpec> }>;
  private chain: Twin = ["source", "source"];
  private columnCount = 0;

  constructor(
    readonly draw: Draw,
    readonly rows: number,
  ) {
    this.tables = { source: { rows, columns: {} } };
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.draw(items.length)] as Item;
  }

  /** Each power of ten is as likely as the next. */
  between(least: number, most: number): number {
    return Math.round(least * (most / least) ** (this.draw(1001) / 1000));
  }

  /** Adds a static table, of no more rows than the first. */
  table(name: string, rows: number): number {
    this.tables[name] = { rows: Math.min(rows, this.rows), columns: {} };
    return Math.min(rows, this.rows);
  }

  /** Adds a column, with whatever is not given drawn, and gives its name. */
  column(kinds: Kind | readonly Kind[], given: Partial<ColumnSpec> = {}, table = "source", name?: string): string {
    const { rows, columns } = this.tables[table] as (typeof this.tables)[string];
    const drawn = {
      kind: typeof kinds === "string" ? kinds : this.pick(kinds),
      distinct: Math.min(this.draw(6) === 0 ? FULL_ROWS : this.between(10, FULL_ROWS), rows),
      nullPercent: this.pick([0, 0, 0, 1, 10, 40]),
      order: this.pick(ORDERS),
      seed: this.draw(2 ** 30),
    };
    const chosen = name ?? `C${++this.columnCount}`;
    columns[chosen] = { ...drawn, ...given };
    return chosen;
  }

  specOf(name: string): ColumnSpec {
    return Object.values(this.tables).find(({ columns }) => name in columns)?.columns[name] as ColumnSpec;
  }

  number(given: Partial<ColumnSpec> = {}): string {
    return this.column(NUMBER_KINDS, given);
  }

  /** A number that may be worked out from two columns, earlier in the chain. */
  measure(): string {
    if (this.draw(4) > 0) return this.number();
    const formula = `${this.column(["price", "double"])} ${this.pick(["*", "+"])} ${this.column(["int", "price"])}`;
    const name = `C${++this.columnCount}`;
    this.extend(`.updateView("${name} = ${formula}")`, `SELECT *, ${formula} AS ${name} FROM $`);
    return name;
  }

  /** One to three key columns. */
  keys(): string[] {
    const count = this.pick([1, 1, 1, 1, 2, 2, 3]);
    const most = Math.round(FULL_ROWS ** (1 / count)) * (count > 1 ? 3 : 1);
    return Array.from({ length: count }, () =>
      this.column(KEY_KINDS, count === 1 ? {} : { distinct: this.between(10, most) }),
    );
  }

  /** The literal of the value that lies so far through a column's values. */
  literal(name: string, share: number): Twin {
    const spec = this.specOf(name);
    const value = valueAt(spec, Math.floor(spec.distinct * share));
    if (typeof value === "string") return [`\`${value}\``, `'${value}'`];
    if (spec.kind === "Instant") return [`epochMicrosToInstant(${value}L)`, `make_timestamp(${value})`];
    return spec.kind === "long" ? [`${value}L`, `${value}`] : [`${value}`, `'${value}'`];
  }

  /** A test that a null fails in both languages. */
  condition(): Twin {
    const name = this.column([...NUMBER_KINDS, "Instant"]);
    const [script, sql] = this.literal(name, this.pick([0.05, 0.3, 0.5, 0.7, 0.9]));
    return [`${name} > ${script}`, `${name} > ${sql}`];
  }

  finish(name: string, template: Template): Query {
    for (let filters = this.pick([0, 0, 0, 0, 1, 1, 2]); filters > 0; filters--) {
      const [script, sql] = this.condition();
      this.extend(`.where("${script}")`, `SELECT * FROM $ WHERE ${sql}`);
    }
    return this.finishUnfiltered(name, template);
  }

  finishUnfiltered(name: string, template: Template): Query {
    const body = template(this);
    const columns = Object.values(this.tables).flatMap((table) => Object.entries(table.columns));
    const about = columns.map(
      ([column, { kind, distinct, nullPercent, order }]) =>
        `${column}: ${distinct} ${kind}${nullPercent ? `, ${nullPercent}% null` : ""}${order === "random" ? "" : `, ${order}`}`,
    );
    return { ...body, name, about: about.join("; "), tables: this.tables, chain: this.chain };
  }

  /** In the SQL, `$` stands for the chain so far. */
  private extend(script: string, sql: string): void {
    this.chain = [this.chain[0] + script, `(${sql.replace("$", () => this.chain[1])})`];
  }
}

/** As the arguments of a call. */
export function quoted(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(", ");
}
