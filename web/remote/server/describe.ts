// Asks a server for the columns of a table or a query, and for the order of its rows.

import { suggestion } from "../../engine/errors/nearest-name.ts";
import { type DataType, LONG, STRING, typeNamed } from "../../engine/types/data-type.ts";
import type { Job } from "../../io/job.ts";
import { legalColumnNames } from "../../io/reading/column-names.ts";
import { listsOf, orderFrom, type Relation, relationOver } from "../relation/relation.ts";
import { numbered } from "../relation/slices.ts";
import type { Dialect } from "../sql/dialect.ts";
import { quotedName, quotedText } from "../sql/literals.ts";
import { Sql, StoredName } from "../sql/sql.ts";
import { type OrderPart, orderOf, storedOrderOf } from "../values/ordering.ts";
import { valueOfColumn } from "../values/server-types.ts";
import { greatestOf, present, type Value } from "../values/value.ts";
import type { Connection } from "./connection.ts";
import { ServerError } from "./errors.ts";
import { itemsOfList, type QueryParameters, subqueryOf } from "./sql-text.ts";

/** Type names, by the columns' names. */
export type ChosenTypes = Readonly<Record<string, string>>;

export interface TableName {
  /** Undefined for the connection's own. */
  readonly database: string | undefined;
  readonly name: string;
}

/** A row's place in a MergeTree, which among rows of one partition and one key is the order of their inserts. */
const ROW_PLACE = "toInt64(_part_starting_offset + _part_offset)";

/** Reading a few rows of any other may be slow, or take them from a queue. */
const STORING_ENGINES = /MergeTree$|^(Distributed|Memory|(Tiny|Stripe)?Log)$/;
const MERGING_ENGINES = /(Replacing|Collapsing|Coalescing|Summing|Aggregating)MergeTree$/;
const UNSIGNED_LONG = /^((LowCardinality|Nullable)\()*UInt64\)*$/;
const SAMPLED_ROWS = 1000;

export class Describer {
  constructor(
    private readonly connection: Connection,
    private readonly dialect: Dialect,
    private readonly job: Job,
  ) {}

  async table(table: TableName, types: ChosenTypes): Promise<Relation> {
    const text = [table.database ?? [], table.name].flat().map(quotedName).join(".");
    const [described, { engine, rowsEngine, sortingKey }] = await Promise.all([
      this.typesOfColumns(text),
      this.engineOf(table),
    ]);
    const mayLook = STORING_ENGINES.test(engine);
    const { relation, byHeading } = await this.columnsOf(text, described, types, mayLook);
    if (MERGING_ENGINES.test(rowsEngine))
      this.warn(
        `${table.name} is a ${rowsEngine}, so it has rows that a later merge combines. For the combined ones, use db.query("SELECT * FROM ${text} FINAL").`,
      );
    const sorting = await this.sortingOf(sortingKey, text, byHeading);
    const hasPlaces = sorting !== undefined && engine.endsWith("MergeTree") && !this.dialect.isLegacy;
    const isPlaced = hasPlaces && (await this.typesOf([ROW_PLACE], text)).length > 0;
    const key = isPlaced ? [new Sql([ROW_PLACE], { isUniform: false })] : undefined;
    const order = [...(sorting ?? []), ...(key ?? []).flatMap((place) => orderOf(present(LONG, place), false))];
    return { ...relation, key, order: orderFrom(listsOf(order), key) };
  }

  async query(query: string, parameters: QueryParameters, types: ChosenTypes): Promise<Relation> {
    const { text, isOrdered } = subqueryOf(query, parameters);
    const { relation } = await this.columnsOf(text, await this.typesOfColumns(text), types, false);
    return isOrdered ? numbered(relation).relation : relation;
  }

  private warn(text: string): void {
    this.connection.engine.host.log("warn", text);
  }

  private async typesOfColumns(text: string): Promise<Map<string, string>> {
    const rows = await this.connection.rowsOf(`DESCRIBE TABLE ${text}`, this.job);
    return new Map(
      rows.filter(([, , kind]) => kind !== "EPHEMERAL").map(([heading = "", type = ""]) => [heading, type]),
    );
  }

  /** The UInt64 columns whose first rows are beyond the longs, as half of all hashes are. */
  private async hashesAmong(headings: readonly string[], text: string): Promise<string[]> {
    if (headings.length === 0) return [];
    const names = headings.map(quotedName);
    const tests = names.map((name) => `max(${name} > ${greatestOf(LONG)})`);
    const [found = []] = await this.rowsIfAllowed(
      `SELECT ${tests.join(", ")} FROM (SELECT ${names.join(", ")} FROM ${text} LIMIT ${SAMPLED_ROWS})`,
    );
    return headings.filter((_, index) => found[index] === "1");
  }

  private async columnsOf(
    text: string,
    described: ReadonlyMap<string, string>,
    types: ChosenTypes,
    mayLook: boolean,
  ): Promise<{ relation: Relation; byHeading: Map<string, Value> }> {
    const headings = [...described.keys()];
    const names = legalColumnNames(headings);
    const nameOf = (heading: string): string => names[headings.indexOf(heading)] as string;
    const chosen = new Map<string, DataType>();
    for (const [given, type] of Object.entries(types)) {
      const heading = headings[names.indexOf(given)] ?? (described.has(given) ? given : undefined);
      if (heading === undefined)
        throw new Error(`There is no column "${given}", which the option types names.${suggestion(given, names)}`);
      chosen.set(heading, typeNamed(type));
    }
    const unsigned = headings.filter(
      (heading) => mayLook && !chosen.has(heading) && UNSIGNED_LONG.test(described.get(heading) as string),
    );
    for (const heading of await this.hashesAmong(unsigned, text)) {
      chosen.set(heading, STRING);
      this.warn(`The column ${nameOf(heading)} has numbers that are too large for a long, so it is a String here.`);
    }
    const renamed = headings.flatMap((heading, index) =>
      heading === names[index] ? [] : `${JSON.stringify(heading)} is ${names[index]}`,
    );
    if (renamed.length > 0) this.warn(`Some columns of a remote table have other names here: ${renamed.join(", ")}.`);
    const values = Array.from(described, ([heading, type], index) =>
      valueOfColumn(
        { name: names[index] as string, type, sql: new StoredName(heading), chosen: chosen.get(heading) },
        this.dialect,
      ),
    );
    const named = (keys: readonly string[]): Map<string, Value> =>
      new Map(keys.map((key, index) => [key, values[index] as Value]));
    return {
      relation: relationOver({ kind: "text", text, names: headings }, { columns: named(names) }),
      byHeading: named(headings),
    };
  }

  /** No rows if the server refuses, as it does for a name that it lacks or a user who may not look. */
  private async rowsIfAllowed(query: string): Promise<string[][]> {
    try {
      return await this.connection.rowsOf(query, this.job);
    } catch (error) {
      if (error instanceof ServerError && !error.mayPass && error.code !== undefined) return [];
      throw error;
    }
  }

  private async typesOf(expressions: readonly string[], table: string): Promise<string[]> {
    return (await this.rowsIfAllowed(`DESCRIBE TABLE (SELECT ${expressions.join(", ")} FROM ${table})`)).map(
      ([, type = ""]) => type,
    );
  }

  /** A Distributed table has the sorting key of the table that it stands for, if this server has that too. */
  private async engineOf(
    { database, name }: TableName,
    isShard: boolean = false,
  ): Promise<{ engine: string; rowsEngine: string; sortingKey: string }> {
    const place = `database = ${database ? quotedText(database) : "currentDatabase()"} AND name = ${quotedText(name)}`;
    const [[engine = "", sortingKey = "", definition = ""] = []] = await this.rowsIfAllowed(
      `SELECT engine, sorting_key, engine_full FROM system.tables WHERE ${place}`,
    );
    if (engine !== "Distributed" || isShard) return { engine, rowsEngine: engine, sortingKey };
    const items = itemsOfList(definition.slice("Distributed(".length)).map(
      (item) => /^['`]?([\w-]*)['`]?(\)|$)/.exec(item)?.[1],
    );
    const shard = items[2] && (await this.engineOf({ database: items[1], name: items[2] }, true));
    return { ...(shard || { rowsEngine: "", sortingKey: "" }), engine };
  }

  /** Undefined if the user may not read all of it. */
  private async sortingOf(
    sortingKey: string,
    table: string,
    byHeading: ReadonlyMap<string, Value>,
  ): Promise<OrderPart[] | undefined> {
    const order: OrderPart[] = [];
    for (const item of itemsOfList(sortingKey)) {
      const expression = item.replace(/ (ASC|DESC)$/, "");
      const heading = expression.replace(/^`(.*)`$/, "$1");
      let value = byHeading.get(heading);
      const sql = value === undefined ? new Sql([`(${expression})`], { isUniform: false }) : new StoredName(heading);
      if (value === undefined) {
        const [type] = await this.typesOf([expression], table);
        if (type === undefined) return undefined;
        value = valueOfColumn({ name: expression, type, sql }, this.dialect);
      }
      order.push(...storedOrderOf(value, sql, item.endsWith(" DESC")));
    }
    return order;
  }
}
