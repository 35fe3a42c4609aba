// Seeded random queries must give the same table here and on a server. TICKPAD_SEED chooses other queries.

import { expect, test } from "@playwright/test";
import { REMOTE_OPERATIONS } from "../../web/api/remote/operation-names.ts";
import { createRandom } from "../../web/operators/testing/random.ts";
import { FUNCTIONS, METHODS } from "../../web/remote/formula/calls.ts";
import { startChdb } from "./testing/chdb.ts";
import { startClickHouse } from "./testing/clickhouse.ts";
import { createQueries, FORMS, ROUNDED_FORMS } from "./testing/random-queries.ts";
import { createTwins } from "./testing/twins.ts";

const SEED = Number(process.env.TICKPAD_SEED ?? 1);
const OUTCOMES = ["equal", "refused", "failed"];
const SUMMING = /Agg(Sum|AbsSum|Avg|Var|Std|WSum|WAvg)|(sum|Sum|avg|var|std)By/;

const SERVERS = {
  chdb: {
    start: startChdb,
    isLegacy: false,
    lacks: /^$/,
    async create(server, name, definition, rows) {
      await server.sql(
        `CREATE TABLE ${name} ${definition} ENGINE = MergeTree ORDER BY ${name === "a" ? "Id" : "tuple()"}`,
      );
      for (const part of [rows.slice(0, 9), rows.slice(9)]) await server.sql(`INSERT INTO ${name} VALUES ${part}`);
    },
  },
  "two shards of Debian's": {
    start: () => startClickHouse(2),
    isLegacy: true,
    lacks: /^(r?aj|headBy|tailBy)$|log1p|sinh|cosh|tanh|atan2|hypot/,
    async create({ shards, sql }, name, definition, rows) {
      for (const [index, shard] of shards.entries()) {
        await shard.sql(`CREATE TABLE ${name}_part ${definition} ENGINE = MergeTree ORDER BY Id`);
        await shard.sql(`INSERT INTO ${name}_part VALUES ${rows.filter((_, row) => row % 2 === index)}`);
      }
      await sql(`CREATE TABLE ${name} ${definition} ENGINE = Distributed(pair, default, ${name}_part)`);
    },
  },
};

const ALL_FORMS = [...Object.values(FORMS).flat(), ...ROUNDED_FORMS];

test("the random queries have every operation, function and method that is translated", () => {
  const called = new Set(ALL_FORMS.flatMap((form) => form.match(/(\b(Math|String)\.|\.)?\w+(?=\()/g) ?? []));
  const names = [...Object.keys(FUNCTIONS), ...Object.keys(METHODS).map((name) => `.${name}`)];
  expect(names.filter((name) => !called.has(name))).toEqual([]);
  expect(createQueries(createRandom(SEED)).operations.toSorted()).toEqual(REMOTE_OPERATIONS.toSorted());
});

for (const [title, { start, isLegacy, lacks, create }] of Object.entries(SERVERS)) {
  /** Each subject is tried until `rounds` of its queries were compared, so neither errors nor refusals can hide one. */
  const twinTest = (name, subjectsOf, rounds, compare) =>
    test(`${name}, on ${title}`, async () => {
      test.setTimeout(600_000);
      const random = createRandom(SEED);
      const queries = createQueries(random);
      const server = await start();
      const twins = await createTwins(server, random, { isLegacy, create: (...table) => create(server, ...table) });
      const problems = [];
      const counts = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0]));
      try {
        for (const subject of subjectsOf(queries).filter((each) => !lacks.test(each))) {
          let equal = 0;
          for (let round = 0; equal < rounds && round < rounds + 80; round++) {
            const [query, outcome] = await compare(subject, queries, twins, round);
            for (const shard of server.shards ?? []) if (!shard.isRunning) await shard.start();
            if (!OUTCOMES.includes(outcome)) problems.push(`${query}\n    ${outcome.slice(0, 300)}`);
            else counts[outcome]++;
            if (outcome !== "refused" && outcome !== "failed") equal++;
          }
          if (equal < rounds) problems.push(`Only ${equal} were compared for ${subject}.`);
        }
      } finally {
        await twins.close();
        await server.remove();
      }
      console.log(`${name}, on ${title}:`, counts);
      expect(problems.join("\n")).toBe("");
    });

  twinTest(
    "formulas give equal columns",
    () => ALL_FORMS,
    3,
    async (form, queries, twins, round) => {
      const formula = queries.formula(form, round === 1 ? 2 : 0);
      // Where some rows fail, a few others may not.
      const rows = round > 4 ? `.where("Id == ${round % 40}")` : "";
      const query = `a${rows}.view(${JSON.stringify(`X = ${formula}`)})`;
      return [query, await twins.compare(query, ROUNDED_FORMS.includes(form) ? 1e-13 : 0, true)];
    },
  );

  const often = ({ operations }) => [...operations, ...Array(12).fill("aggBy")];
  twinTest("operations give equal tables", often, 6, async (operation, queries, twins) => {
    const query = queries.query(operation);
    return [query, await twins.compare(query, SUMMING.test(query) ? 1e-9 : 0)];
  });
}
