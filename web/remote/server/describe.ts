// Asks a server for the columns of a table or a query, and for the order of its rows.

import { suggestion } from "../../engine/errors/nearest-name.ts";
import { LONG, typeNamed } from "../../engine/types/data-type.ts";
import type { Job } from "../../io/job.ts";
import { legalColumnNames } from "../../io/reading/column-names.ts";
import { listsOf, orderFrom, type Relation, relationOver } from "../relation/relation.ts";
import { numbered } from "../relation/slices.ts";
import type { Dialect } from "../sql/dialect.ts";
import { quotedName, quotedText } from "../sql/literals.ts";
import { Sql, StoredName } from "../sql/sql.ts";
import { type OrderPart, orderOf } from "../values/ordering.ts";
import { valueOfColumn } from "../values/server-types.ts";
import { isScalar, present, type Value } from "../values/value.ts";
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

export class Describer {
  constructor(
    private readonly connection: Connection,
    private readonly dialect: Dialect,
    private readonly job: Job,
  ) {}

  async table(table: TableName, types: ChosenTypes): Promise<Relation> {
    const text = [table.database ?? [], table.name].flat().map(quotedName).join(".");
    const [{ relation, byHeading }, { engine, sortingKey }] = await Promise.all([
      this.columnsOf(text, types),
      this.engineOf(table),
    ]);
    const hasPlaces =
      engine.endsWith("MergeTree") && !this.dialect.isLegacy && (await this.typesOf([ROW_PLACE], text)).length > 0;
    const place = hasPlaces ? [new Sql([ROW_PLACE], { isUniform: false })] : [];
    const order = [
      ...(await this.sortingOf(sortingKey, text, byHeading)),
      ...place.flatMap((each) => orderOf(present(LONG, each), false)),
    ];
    const key = hasPlaces ? place : undefined;
    return { ...relation, key, order: orderFrom(listsOf(order), key) };
  }

  async query(query: string, parameters: QueryParameters, types: ChosenTypes): Promise<Relation> {
    const { text, isOrdered } = subqueryOf(query, parameters);
    const { relation } = await this.columnsOf(text, types);
    return isOrdered ? numbered(relation).relation : relation;
  }

  private async columnsOf(
    text: string,
    types: ChosenTypes,
  ): Promise<{ relation: Relation; byHeading: Map<string, Value> }> {
    const { connection, dialect } = this;
    const rows = (await connection.rowsOf(`DESCRIBE TABLE ${text}`, this.job)).filter(
      ([, , kind]) => kind !== "EPHEMERAL",
    );
    const described = new Map(rows.map(([heading = "", type = ""]) => [heading, type]));
    const headings = [...described.keys()];
    const names = legalColumnNames(headings);
    const unknown = Object.keys(types).find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new Error(`There is no column "${unknown}", which the option types names.${suggestion(unknown, names)}`);
    const renamed = headings.flatMap((heading, index) =>
      heading === names[index] ? [] : `${JSON.stringify(heading)} is ${names[index]}`,
    );
    if (renamed.length > 0)
      connection.engine.host.log(
        "warn",
        `Some columns of a remote table have other names here: ${renamed.join(", ")}.`,
      );
    const values = Array.from(described, ([heading, type], index) => {
      const name = names[index] as string;
      const chosen = Object.hasOwn(types, name) ? typeNamed(types[name]) : undefined;
      return valueOfColumn({ name, type, sql: new StoredName(heading), chosen }, dialect);
    });
    const named = (keys: readonly string[]): Map<string, Value> =>
      new Map(keys.map((key, index) => [key, values[index] as Value]));
    const byHeading = new Map([...named(headings)].filter((_, index) => !Object.hasOwn(types, names[index] as string)));
    return { relation: relationOver({ kind: "text", text, names: headings }, { columns: named(names) }), byHeading };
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
  ): Promise<{ engine: string; sortingKey: string }> {
    const place = `database = ${database ? quotedText(database) : "currentDatabase()"} AND name = ${quotedText(name)}`;
    const [[engine = "", sortingKey = "", definition = ""] = []] = await this.rowsIfAllowed(
      `SELECT engine, sorting_key, engine_full FROM system.tables WHERE ${place}`,
    );
    if (engine !== "Distributed" || isShard) return { engine, sortingKey };
    const items = itemsOfList(definition.slice("Distributed(".length)).map(
      (item) => /^['`]?([\w-]*)['`]?(\)|$)/.exec(item)?.[1],
    );
    const shard = items[2] && (await this.engineOf({ database: items[1], name: items[2] }, true));
    return { engine, sortingKey: shard ? shard.sortingKey : "" };
  }

  /** It stops before an item that it cannot order by. */
  private async sortingOf(
    sortingKey: string,
    table: string,
    byHeading: ReadonlyMap<string, Value>,
  ): Promise<OrderPart[]> {
    const order: OrderPart[] = [];
    for (const item of itemsOfList(sortingKey)) {
      const expression = item.replace(/ (ASC|DESC)$/, "");
      let value = byHeading.get(expression.replace(/^`(.*)`$/, "$1"));
      if (value === undefined) {
        const [type] = await this.typesOf([expression], table);
        const sql = new Sql([`(${expression})`], { isUniform: false });
        value = type === undefined ? undefined : valueOfColumn({ name: expression, type, sql }, this.dialect);
      }
      if (value === undefined || !isScalar(value.type)) break;
      order.push(...orderOf(value, item.endsWith(" DESC"), true));
    }
    return order;
  }
}
