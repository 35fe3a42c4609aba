import { test as base } from "@playwright/test";
import { createRuntime } from "../../../dist/lib/index.js";
import { startChdb } from "./chdb.ts";
import { startClickHouse } from "./clickhouse.ts";

const serving =
  (start) =>
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async ({}, use) => {
    const server = await start();
    await use(server);
    await server.remove();
  };

export const test = base.extend({
  server: serving(startClickHouse),
  cluster: serving(() => startClickHouse(2)),
  chdb: serving(startChdb),
  /** A runtime in Node on the manual clock. `moved` makes a reader that first lets a second pass. */
  script: serving(async () => {
    const lines = [];
    const runtime = await createRuntime({ clock: "manual", onLog: (line) => lines.push(line) });
    const value = async (expression) => {
      await runtime.run(`value = ${expression}`);
      return runtime.get("value");
    };
    return {
      ...runtime,
      lines,
      value,
      rows: async (expression) => (await value(`await ${expression}.fetch()`)).toRows(),
      failure: (source) =>
        runtime.run(source).then(
          () => undefined,
          (error) => error,
        ),
      moved: (read) => () => runtime.advance("PT1S").then(read),
      remove: () => runtime.close(),
    };
  }),
});

/** How many of a script's queries a server is running. */
export async function runningOn(server) {
  return Number(await server.sql("SELECT count() FROM system.processes WHERE query_id LIKE 'tickpad-%'"));
}
