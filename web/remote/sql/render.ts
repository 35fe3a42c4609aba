// Writes a SELECT as text. An alias hides a column of its name, so those that it makes up avoid every other name.

import { expressionsOf, type Listed, lightened, needsFence } from "./lighten.ts";
import { quotedName } from "./literals.ts";
import { FENCE, Output, type Part, pinned, type Select, type Source, Sql, StoredName, Subquery, sql } from "./sql.ts";

/** A shorter expression is easier to read twice than under an alias. */
const LONGEST_REPEAT = 40;

/** It makes a SELECT with no keys an aggregation, even if no aggregate is asked of it. */
const ROW_COUNT: Sql = pinned(sql`count()`);

export interface Statement {
  readonly text: string;
  /** The column that each output has. Outputs that are the same share one. */
  readonly names: readonly string[];
}

export interface Query extends Statement {
  /** What its checks would say. */
  readonly problems: readonly string[];
}

function indented(text: string): string {
  return `(\n${text.replace(/^/gm, "  ")}\n)`;
}

/** How often each node is used. */
function usesIn(roots: readonly Sql[]): Map<Sql, number> {
  const uses = new Map<Sql, number>();
  const visit = (node: Part): void => {
    if (!(node instanceof Sql)) return;
    uses.set(node, (uses.get(node) ?? 0) + 1);
    if (uses.get(node) === 1) node.parts.forEach(visit);
  };
  roots.forEach(visit);
  return uses;
}

class Writer {
  /** The scripts' own queries. They go in last, since indenting one could change a text in it. */
  readonly verbatim: string[] = [];
  readonly problems = new Set<string>();
  hasClash = false;
  private serial = 0;

  constructor(
    private readonly isLegacy: boolean,
    private readonly taken: Set<string>,
  ) {}

  statement(listed: Listed, titles?: readonly string[]): Statement {
    const { select, outputs } = lightened(listed, this.isLegacy);
    const { where, groupBy, orderBy = [], limitBy, limit } = select;
    const needed = groupBy?.length === 0 ? [ROW_COUNT] : [...(groupBy ?? []), ...(limitBy?.keys ?? [])];
    const uses = usesIn(expressionsOf({ select, outputs: outputs.filter((output) => !needed.includes(output)) }));
    const written = new Map<Sql, string>();
    const from = this.source(select.from, [...uses.keys()], written, needsFence({ select, outputs }));
    const aliases: string[] = [];
    const write = (node: Sql): string => this.expression(node, uses, written, aliases);

    const list: string[] = [];
    const columns = new Map<string, string>();
    const columnOf = (node: Sql, title?: string): string => {
      const text = write(node);
      if (title === undefined && columns.has(text)) return columns.get(text) as string;
      const name = title ?? this.freshName();
      const alias = title === undefined ? name : quotedName(name);
      list.push(text === alias ? text : `${text} AS ${alias}`);
      columns.set(text, name);
      return name;
    };
    const names = outputs.map((output, index) => columnOf(output, titles?.[index]));
    const keys = [...new Set(needed.map((node) => columnOf(node)))].join(", ");
    const conditions = where.map(write).join("\n  AND ");
    const terms = orderBy.map((term) => write(term.sql) + (term.descending ? " DESC" : ""));
    const clauses = [
      aliases.length > 0 && `WITH ${aliases.join(",\n  ")}`,
      `SELECT ${list.join(",\n  ") || `1 AS ${this.freshName()}`}`,
      `FROM ${from}`,
      conditions && `WHERE ${conditions}`,
      groupBy?.length && `GROUP BY ${keys}`,
      terms.length > 0 && `ORDER BY ${terms.join(", ")}`,
      limitBy && `LIMIT ${limitBy.count} BY ${keys}`,
      limit && `LIMIT ${limit.offset > 0 ? `${limit.offset}, ` : ""}${limit.count}`,
    ];
    return { text: clauses.filter(Boolean).join("\n"), names };
  }

  private freshName(): string {
    do this.serial++;
    while (this.taken.has(`_${this.serial}`));
    return `_${this.serial}`;
  }

  private expression(node: Sql, uses: Map<Sql, number>, written: Map<Sql, string>, aliases: string[]): string {
    const known = node instanceof StoredName ? quotedName(node.name) : written.get(node);
    if (known !== undefined) return known;
    if (node.problem !== undefined) this.problems.add(node.problem);
    let text = "";
    for (const part of node.parts) {
      if (part instanceof Sql) text += this.expression(part, uses, written, aliases);
      else if (part instanceof Subquery)
        text += indented(
          this.statement(
            part,
            part.outputs.map(() => this.freshName()),
          ).text,
        );
      else text += typeof part === "string" ? part : part[this.isLegacy ? "legacy" : "current"];
    }
    // The shards of a legacy server disagree about the names of expressions that hold aliases.
    if (
      (uses.get(node) ?? 0) > 1 &&
      !node.isPinned &&
      !this.isLegacy &&
      text.length > LONGEST_REPEAT &&
      !/^_\d+$/.test(text)
    ) {
      const alias = this.freshName();
      aliases.push(`${text} AS ${alias}`);
      text = alias;
    }
    written.set(node, text);
    return text;
  }

  /** Writes an inner SELECT with the outputs that are among the nodes, and notes their names. */
  private inner(select: Select, nodes: readonly Sql[], written: Map<Sql, string>, isFenced: boolean): string {
    const fenced = isFenced ? { ...select, limit: select.limit ?? FENCE } : select;
    const wanted = nodes.filter((node): node is Output => node instanceof Output && node.select === select);
    const { text, names } = this.statement({ select: fenced, outputs: wanted.map(({ expression }) => expression) });
    for (const [index, output] of wanted.entries()) written.set(output, names[index] as string);
    return indented(text);
  }

  private source(source: Source, nodes: readonly Sql[], written: Map<Sql, string>, isFenced: boolean): string {
    if (source.kind === "select") return this.inner(source.select, nodes, written, isFenced);
    if (source.kind === "text") {
      for (const name of source.names.filter((each) => /^_\d+$/.test(each) && !this.taken.has(each))) {
        this.taken.add(name);
        this.hasClash = true;
      }
      return `\0${this.verbatim.push(source.text) - 1}\0`;
    }
    const all = [...nodes, ...source.on.flatMap(({ left, right }) => [left, right])];
    const [left, right] = [source.left, source.right].map(
      (side) => `${this.inner(side, all, written, isFenced)} AS ${this.freshName()}`,
    );
    const on = source.on.map((match) => `${written.get(match.left)} ${match.operator} ${written.get(match.right)}`);
    return `${left}\n${source.method} JOIN ${right}\nON ${on.join(" AND ")}`;
  }
}

/** `titles` are names for the outputs. None may be that of a column that the SELECT reads, unless it is that column. */
export function render(listed: Listed, isLegacy: boolean, titles?: readonly string[]): Query {
  const taken = new Set(titles);
  for (;;) {
    const writer = new Writer(isLegacy, taken);
    const { text, names } = writer.statement(listed, titles);
    if (writer.hasClash) continue;
    const pieces = text.split("\0").map((piece, at) => (at % 2 === 0 ? piece : writer.verbatim[Number(piece)]));
    return { text: pieces.join(""), names, problems: [...writer.problems] };
  }
}
