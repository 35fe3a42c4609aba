import type { Engine } from "../../engine/engine.ts";
import type { ChosenTypes } from "../../remote/server/describe.ts";
import type { ClickHouseOptions } from "../../remote/server/endpoint.ts";
import type { QueryParameters } from "../../remote/server/sql-text.ts";
import type { Database } from "./library.ts";
import type { RemoteTable } from "./remote-table.ts";

export interface RemoteQueryOptions {
  /** Other types for some columns, as in `{ Hash: "String" }`: boolean, short, int, long, double or String. */
  readonly types?: ChosenTypes;
}

export interface RemoteTableOptions extends RemoteQueryOptions {
  /** With this, a dot is a part of the table's name. */
  readonly database?: string;
}

/** A ClickHouse server. Its requests are all read-only. */
export class ClickHouse {
  readonly #engine: Engine;
  readonly #open: () => Promise<Database>;
  #database: Database | undefined;

  /** @internal */
  constructor(engine: Engine, url: string | URL, options: ClickHouseOptions) {
    this.#engine = engine;
    this.#open = async () => {
      const { Database } = await import("./library.ts");
      this.#database ??= new Database(engine, url, options);
      return this.#database;
    };
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "ClickHouse";
  }

  /**
   * A table on the server, such as `"trades"` or `"market.trades"`. It downloads no rows.
   * @example const large = (await db.table("trades")).where("Size > 100");
   */
  table(name: string, options: RemoteTableOptions = {}): Promise<RemoteTable> {
    return this.#engine.callAsync(async () => (await this.#open()).table(name, options));
  }

  /**
   * The result of a SELECT, as a remote table. Each `{name:Type}` in it stands for a parameter.
   * @example const own = await db.query("SELECT * FROM trades WHERE Sym = {sym:String}", { sym: "ACME" });
   */
  query(sql: string, params: QueryParameters = {}, options: RemoteQueryOptions = {}): Promise<RemoteTable> {
    return this.#engine.callAsync(async () => (await this.#open()).query(sql, params, options));
  }
}

/** The functions that reach a database. */
export interface RemoteFunctions {
  /**
   * A ClickHouse server, by the URL of its HTTP interface. Operations on its tables run there.
   * @example const db = clickHouse("https://db.example:8443", { user: "reader", database: "market" });
   */
  clickHouse(url: string | URL, options?: ClickHouseOptions): ClickHouse;
}

export function createRemoteFunctions(engine: Engine): RemoteFunctions {
  return { clickHouse: (url, options = {}) => new ClickHouse(engine, url, options) };
}
