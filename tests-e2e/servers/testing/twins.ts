// Runs one query on local tables and on a server's, and says how the results differ.

import { createRuntime } from "../../../dist/lib/index.js";
import { VARIABLES } from "./random-queries.ts";
import { createTwinData } from "./twin-data.ts";

/** A float that comes out as the lowest one is refused, as if it were stored. */
const REFUSAL = /cannot run on ClickHouse|which as a float means null/;

function isSame(local, remote, tolerance) {
  if (Array.isArray(local) && Array.isArray(remote))
    return local.length === remote.length && local.every((item, index) => isSame(item, remote[index], tolerance));
  if (typeof local !== "number" || typeof remote !== "number")
    return typeof local === typeof remote && String(local) === String(remote) && (local === null) === (remote === null);
  return (
    local === remote ||
    Object.is(local, remote) ||
    (Math.abs(local - remote) <= tolerance * Math.max(Math.abs(local), 1e-3) && Number.isFinite(local))
  );
}

function differenceOf(local, remote, tolerance) {
  const [ours, theirs] = [local, remote].map((table) => JSON.stringify([table.columns, table.size]));
  if (ours !== theirs) return `The shape is ${theirs.slice(-200)}, and should be ${ours.slice(-200)}.`;
  const [expected, actual] = [local.toColumns(), remote.toColumns()];
  for (const { name, type } of local.columns) {
    const allowed = type === "double" ? tolerance : type === "float" ? tolerance * 1000 : 0;
    const row = expected[name].findIndex((value, index) => !isSame(value, actual[name][index], allowed));
    if (row >= 0) return `${name} in row ${row} is ${actual[name][row]}, and should be ${expected[name][row]}.`;
  }
  return undefined;
}

/** `create` makes a table on the server from its name, definition and rows. */
export async function createTwins(server, random, { isLegacy, create }) {
  const runtime = await createRuntime({ onLog: () => {} });
  const data = { a: createTwinData(random, 40, isLegacy), b: createTwinData(random, 15, isLegacy) };
  for (const [name, { definition, rows }] of Object.entries(data)) await create(name, definition, rows);
  await runtime.run("given = {}");
  Object.assign(runtime.get("given"), VARIABLES, { data });
  await runtime.run(`
    const { data, ${Object.keys(VARIABLES)} } = given;
    const db = clickHouse("${server.url}");
    const types = { Bool: "boolean", BoolN: "boolean" };
    const remote = { a: await db.table("a", { types }), b: await db.table("b", { types }) };
    const [first, local] = [data.a, data.b].map(({ values, types }) => newTable(values, { types }));
    const attempt = async (make) => { try { return await make(); } catch (error) { return error; } };
  `);
  return {
    close: () => runtime.close(),
    runtime,
    /** "equal", "refused", "failed" if both fail, or else a sentence. */
    async compare(query, tolerance = 0, mustFailAlike = false) {
      await runtime.run(`
        query = (a, b) => ${query};
        expected = await attempt(() => query(first, local).snapshot());
        actual = await attempt(() => query(remote.a, remote.b).fetch());
      `);
      const [expected, actual] = ["expected", "actual"].map((name) => runtime.get(name));
      const [hasFailed, hasRemoteFailed] = [expected, actual].map((result) => result instanceof Error);
      // A server need not compute what a later operation drops.
      if (hasFailed) return hasRemoteFailed || !mustFailAlike ? "failed" : `It should fail with: ${expected.message}`;
      if (hasRemoteFailed) return REFUSAL.test(actual.message) ? "refused" : actual.message;
      return differenceOf(expected, actual, tolerance) ?? "equal";
    },
  };
}
