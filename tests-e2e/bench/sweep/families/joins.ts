// The joins, with a static table `u` of a thousand rows to as many as the first has.

import { type Draft, type Family, FULL_ROWS, KEY_KINDS, type Template } from "../draft.ts";

interface Sides {
  /** The key columns, which both have. */
  readonly on: string;
  /** A column of `u`. */
  readonly added: string;
}

/** Each key has about `repeats` rows in `u`, and none of those is null, since SQL would not match it. */
function sides(draft: Draft, repeats: number, missing: number = draft.pick([0, 0.1, 1])): Sides {
  const rows = draft.table("u", draft.draw(3) === 0 ? FULL_ROWS : draft.between(1000, FULL_ROWS));
  const [kind, distinct] = [draft.pick(KEY_KINDS.filter((kind) => kind !== "Instant")), Math.ceil(rows / repeats)];
  const order = draft.pick(["random", "random", "ascending"] as const);
  const key = draft.column(kind, {
    distinct: Math.ceil(distinct * (1 + missing)),
    ...(missing ? {} : { nullPercent: 0 }),
  });
  draft.column(kind, { distinct, nullPercent: 0, order }, "u", key);
  return { on: key, added: draft.column(["int", "price", "symbol"], {}, "u") };
}

function joining(repeats: number, script: (sides: Sides) => string, join: string, missing?: number): Template {
  return (draft) => {
    const both = sides(draft, repeats, missing);
    return { script: script(both), sql: `SELECT t.Id, ${both.added} FROM t ${join} u USING (${both.on})` };
  };
}

function asOf(method: string, comparison: string): Template {
  return (draft) => {
    const rows = draft.table("u", draft.between(10_000, FULL_ROWS));
    const [kind, distinct] = [draft.pick(["symbol", "int", "long"] as const), draft.between(10, 10_000)];
    const key = draft.column(kind, { distinct });
    draft.column(kind, { distinct, nullPercent: 0 }, "u", key);
    const time = draft.column("Instant", { distinct: draft.rows, nullPercent: 0 });
    const order = draft.pick(["random", "ascending"] as const);
    draft.column("Instant", { distinct: rows, nullPercent: 0, order }, "u", time);
    const added = draft.column("price", {}, "u");
    return {
      script: `t.${method}(u, "${key}, ${time}", "${added}")`,
      sql: `SELECT t.Id, ${added} FROM t ASOF LEFT JOIN u ON t.${key} = u.${key} AND t.${time} ${comparison} u.${time}`,
    };
  };
}

function membership(method: string, join: string): Template {
  return (draft) => {
    const { on } = sides(draft, draft.pick([1, 5]), 1);
    return { script: `t.${method}(u, "${on}")`, sql: `SELECT t.Id FROM t ${join} JOIN u USING (${on})` };
  };
}

export const JOINS: Family = {
  naturalJoin: joining(1, ({ on, added }) => `t.naturalJoin(u, "${on}", "${added}")`, "LEFT JOIN"),
  exactJoin: joining(1, ({ on, added }) => `t.exactJoin(u, "${on}", "${added}")`, "JOIN", 0),
  "join, one to one": joining(1, ({ on, added }) => `t.join(u, "${on}", "${added}")`, "JOIN"),
  "join, one to several": joining(2, ({ on, added }) => `t.join(u, "${on}", "${added}")`, "JOIN"),
  leftOuterJoin: joining(2, ({ on, added }) => `leftOuterJoin(t, u, "${on}", "${added}")`, "LEFT JOIN"),
  fullOuterJoin: joining(1, ({ on, added }) => `fullOuterJoin(t, u, "${on}", "${added}")`, "FULL JOIN"),
  whereIn: membership("whereIn", "SEMI"),
  whereNotIn: membership("whereNotIn", "ANTI"),
  aj: asOf("aj", ">="),
  raj: asOf("raj", "<="),
  "join by two keys"(d) {
    const distinct = Math.floor(Math.sqrt(d.table("u", d.between(1000, FULL_ROWS))));
    const keys = [d.pick(["symbol", "int"] as const), d.pick(["int", "long"] as const)].map((kind) =>
      d.column(kind, { distinct, nullPercent: 0, order: "random" }, "u", d.column(kind, { distinct })),
    );
    const added = d.column("price", {}, "u");
    return {
      script: `t.join(u, "${keys}", "${added}")`,
      sql: `SELECT t.Id, ${added} FROM t JOIN u USING (${keys})`,
    };
  },
  "join, then sum"(d) {
    const [{ on }, a] = [sides(d, 1), d.measure()];
    const key = d.column(["symbol", "int"], { distinct: d.between(10, 1000) }, "u");
    return {
      script: `t.naturalJoin(u, "${on}", "${key}").aggBy(AggSum("R = ${a}"), "${key}")`,
      sql: `SELECT ${key}, sum(${a}) AS R FROM t LEFT JOIN u USING (${on}) GROUP BY ${key}`,
    };
  },
  "share of its group"(d) {
    const [key, a] = [d.column(KEY_KINDS, { nullPercent: 0 }), d.column(["price", "double"])];
    return {
      script: `t.naturalJoin(t.aggBy(AggSum("S = ${a}"), "${key}"), "${key}").update("R = ${a} / S")`,
      sql: `SELECT Id, ${a} / S AS R FROM t JOIN (SELECT ${key}, sum(${a}) AS S FROM t GROUP BY ${key}) USING (${key})`,
    };
  },
  multiJoin(d) {
    const { on, added } = sides(d, 1, 0);
    return {
      script: `multiJoin([t.countBy("N", "${on}"), u.view("${on}", "${added}")], "${on}").table()`,
      sql: `SELECT ${on}, N, ${added} FROM (SELECT ${on}, count(*) AS N FROM t GROUP BY ${on}) FULL JOIN u USING (${on})`,
    };
  },
  rangeJoin(d) {
    const rows = d.table("u", d.between(1000, 100_000));
    const start = d.column("int", { distinct: rows, nullPercent: 0 });
    const at = d.column("int", { distinct: rows, nullPercent: 0, order: "ascending" }, "u");
    return {
      script: `t.updateView("End = ${start} + 3").rangeJoin(u, "${start} <= ${at} < End", AggGroup("V = ${at}")).update("R = sum(V)")`,
      sql: `SELECT t.Id, sum(${at}) AS R FROM t JOIN u ON ${start} <= ${at} AND ${at} < ${start} + 3 GROUP BY t.Id`,
      isStatic: true,
    };
  },
};
