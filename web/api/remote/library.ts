// All that remote tables need, which loads when a script first opens one.

import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { checkOptions } from "../../io/check-options.ts";
import { Job } from "../../io/job.ts";
import type { Relation } from "../../remote/relation/relation.ts";
import { Connection } from "../../remote/server/connection.ts";
import { type ChosenTypes, Describer } from "../../remote/server/describe.ts";
import type { ClickHouseOptions } from "../../remote/server/endpoint.ts";
import type { QueryParameters } from "../../remote/server/sql-text.ts";
import { isRecord } from "../../sources/script-data.ts";
import { RemoteTable } from "./remote-table.ts";
import { CONNECTION_RULES, QUERY_RULES, serverUrlOf, TABLE_RULES } from "./rules.ts";

function textOf(value: unknown, wanted: string): string {
  if (typeof value === "string" && value.trim() !== "") return value;
  throw new TypeError(`Expected ${wanted}, but got ${describeValue(value)}.`);
}

export class Database {
  private readonly connection: Connection;

  constructor(engine: Engine, url: string | URL, options: ClickHouseOptions) {
    checkOptions("clickHouse", options, CONNECTION_RULES);
    this.connection = new Connection(engine, serverUrlOf(url), options);
  }

  table(name: string, options: { readonly database?: string; readonly types?: ChosenTypes }): Promise<RemoteTable> {
    checkOptions("table", options, TABLE_RULES);
    const { database, types = {} } = options;
    const dot = database === undefined ? textOf(name, "a table's name").indexOf(".") : -1;
    const table = {
      database: dot > 0 ? name.slice(0, dot) : database,
      name: textOf(name, "a table's name").slice(dot > 0 ? dot + 1 : 0),
    };
    return this.open((describer) => describer.table(table, types));
  }

  query(sql: string, params: QueryParameters, options: { readonly types?: ChosenTypes }): Promise<RemoteTable> {
    checkOptions("query", options, QUERY_RULES);
    const query = textOf(sql, "a SELECT");
    if (!isRecord(params))
      throw new TypeError(`The parameters are an object, such as { sym: "ACME" }, but are ${describeValue(params)}.`);
    return this.open((describer) => describer.query(query, params, options.types ?? {}));
  }

  private async open(describe: (describer: Describer) => Promise<Relation>): Promise<RemoteTable> {
    const { connection } = this;
    const job = new Job(connection.engine, `Connecting to ${connection.endpoint.name}`);
    try {
      const { dialect } = await connection.server(job);
      return new RemoteTable({
        connection,
        dialect,
        relation: await describe(new Describer(connection, dialect, job)),
      });
    } finally {
      job.end();
    }
  }
}
