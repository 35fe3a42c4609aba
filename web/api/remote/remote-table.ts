import type { Engine } from "../../engine/engine.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import { publicNameOf } from "../../engine/types/data-type.ts";
import { checkOptions } from "../../io/check-options.ts";
import { nameableOf } from "../../remote/relation/relation.ts";
import type { RefreshOptions } from "../../remote/sources/poller.ts";
import { follow, live, tooManyRows } from "../../remote/sources/refreshing.ts";
import { refusalOf } from "../../remote/sql/dialect.ts";
import { render } from "../../remote/sql/render.ts";
import { namesOf, type OneOrMany, type Varargs } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import type { ColumnInfo } from "../table/table-definition.ts";
import { applyOperation } from "./apply-operation.ts";
import { REMOTE_OPERATIONS, type RemoteOperationName } from "./operation-names.ts";
import { RefreshingTable } from "./refreshing-table.ts";
import { type RemoteLink, remoteLinkOf, remoteLinks } from "./remote-handle.ts";
import { asCalledNow, countRows, fetchRows } from "./results.ts";
import { FETCH_RULES, FOLLOW_RULES, LIVE_RULES } from "./rules.ts";

const MOST_FETCHED_ROWS = 10_000_000;
/** All of them come again at each refresh. */
const MOST_LIVE_ROWS = 1_000_000;

export interface FetchOptions {
  /** With more rows it is an error. The default is 10,000,000, and for `live` 1,000,000. */
  readonly maxRows?: number;
  /** Ends the request, and for `live` and `follow` all later ones. */
  readonly signal?: AbortSignal;
}

export interface LiveOptions extends FetchOptions, RefreshOptions {
  /** The columns that identify a row, so that a change to another modifies it. The default is the keys of an aggregation, or else all. */
  readonly keyCols?: OneOrMany<string>;
}

export interface FollowOptions extends FetchOptions, RefreshOptions {
  /** A column that is greater in each new row than in any row that the server has shown before. */
  readonly cursor: string;
}

type RemoteArguments<List> = { [Index in keyof List]: List[Index] extends Table ? RemoteTable | Table : List[Index] };

type RemoteOperations = {
  [Name in keyof Table as Name & RemoteOperationName]: Table[Name] extends (
    ...args: infer List extends readonly unknown[]
  ) => Table
    ? (...args: RemoteArguments<List> & readonly unknown[]) => RemoteTable
    : never;
};

function linkOf(table: object): RemoteLink {
  return remoteLinkOf(table) as RemoteLink;
}

function engineOf(table: object): Engine {
  return linkOf(table).connection.engine;
}

function checkedNames(table: RemoteTable, names: readonly string[], option: string): readonly string[] {
  const missing = names.find((name) => !table.hasColumns(name));
  if (missing === undefined) return names;
  const known = table.columns.map(({ name }) => name);
  throw new Error(`There is no column "${missing}", which the option ${option} names.${suggestion(missing, known)}`);
}

export interface RemoteTable extends RemoteOperations {}

/** A table on a server. Its operations are those of `Table`, and only build a query. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: The end of this file gives the class its operations.
export class RemoteTable {
  /** @internal */
  constructor(link: RemoteLink) {
    remoteLinks.set(this, link);
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "RemoteTable";
  }

  /**
   * The columns' names and types, in order.
   * @example println(remote.columns.map((column) => column.name));
   */
  get columns(): ColumnInfo[] {
    return Array.from(linkOf(this).relation.columns, ([name, { type }]) => ({ name, type: publicNameOf(type) }));
  }

  /**
   * Whether the table has all of these columns.
   * @example remote.hasColumns("Sym", "Price");
   */
  hasColumns(...names: Varargs<string>): boolean {
    return namesOf(names).every((name) => linkOf(this).relation.columns.has(name));
  }

  /**
   * The query. In it a time is the integer that a column stores, such as nanoseconds for an Instant.
   * @example println(remote.where("Size > 100").countBy("Trades", "Sym").toSql());
   */
  toSql(): string {
    const { relation, dialect } = linkOf(this);
    return render(nameableOf(relation), dialect.isLegacy, [...relation.columns.keys()]).text;
  }

  /**
   * The server and the columns. It asks the server for nothing.
   * @example println(remote);
   */
  toString(): string {
    const columns = this.columns.map(({ name, type }) => `${name}: ${type}`).join(", ");
    return `Remote table at ${linkOf(this).connection.endpoint.name} (${columns})`;
  }

  /**
   * Asks the server for the number of rows.
   * @example println(await remote.count());
   */
  count(): Promise<number> {
    return engineOf(this).callAsync(() => countRows(linkOf(this), { isShown: true }));
  }

  /**
   * Runs the query, and gives its result as a static table.
   * @example const totals = await remote.view("Sym", "Size").sumBy("Sym").fetch();
   */
  fetch(options: FetchOptions = {}): Promise<Table> {
    const asCalled = asCalledNow(engineOf(this));
    return engineOf(this).callAsync(() => {
      checkOptions("fetch", options, FETCH_RULES);
      const { maxRows = MOST_FETCHED_ROWS, signal } = options;
      const limits = { maxRows, tooMany: tooManyRows(maxRows), isShown: true, signal };
      return fetchRows(linkOf(this), limits, (node) => asCalled(() => new Table(node)));
    });
  }

  /**
   * A ticking table that follows the query's result. It runs the query again and again, and only the rows that differ change.
   * @example const counts = await remote.countBy("Trades", "Sym").live({ refreshIntervalMs: 5000 });
   */
  live(options: LiveOptions = {}): Promise<RefreshingTable> {
    const asCalled = asCalledNow(engineOf(this));
    return engineOf(this).callAsync(async () => {
      checkOptions("live", options, LIVE_RULES);
      const { connection, relation } = linkOf(this);
      const { keyCols, maxRows = MOST_LIVE_ROWS } = options;
      const keys = keyCols === undefined ? undefined : checkedNames(this, namesOf([keyCols]), "keyCols");
      const source = await live(connection, relation, keys, maxRows, options);
      return asCalled(() => new RefreshingTable(source));
    });
  }

  /**
   * An append-only table, in the order of the cursor. Each request asks only for the rows past its last value.
   * @example const tape = await remote.follow({ cursor: "Id" });
   */
  follow(options: FollowOptions): Promise<RefreshingTable> {
    const asCalled = asCalledNow(engineOf(this));
    return engineOf(this).callAsync(async () => {
      checkOptions("follow", options ?? {}, FOLLOW_RULES);
      if (options?.cursor === undefined)
        throw new TypeError(
          'follow needs the option cursor: a column that grows with each new row, as in { cursor: "Id" }.',
        );
      const { connection, relation } = linkOf(this);
      const { cursor, maxRows = MOST_FETCHED_ROWS } = options;
      checkedNames(this, [cursor], "cursor");
      const source = await follow(connection, relation, cursor, maxRows, options);
      return asCalled(() => new RefreshingTable(source));
    });
  }
}

function memberFor(name: string): PropertyDescriptor {
  if (name === "size")
    return {
      get: (): never => {
        throw new Error("A remote table's size is on the server. Use await table.count().");
      },
    };
  const operation = REMOTE_OPERATIONS.find((each) => each === name);
  function value(this: RemoteTable, ...args: unknown[]): RemoteTable {
    const link = linkOf(this);
    return link.connection.engine.call(() => {
      if (operation === undefined) throw new Error(refusalOf(name));
      return new RemoteTable({ ...link, relation: applyOperation(link, operation, args) });
    });
  }
  return { value, writable: true };
}

// Whatever else a table has is refused by name.
for (const name of Object.getOwnPropertyNames(Table.prototype)) {
  if (name !== "error" && !Object.hasOwn(RemoteTable.prototype, name))
    Object.defineProperty(RemoteTable.prototype, name, memberFor(name));
}
