// The aggregations, by one to three keys or by none, and formulas over a group's vectors.

import { type Body, type Draft, type Family, KEY_KINDS, quoted, type Template, type Twin } from "../draft.ts";

function groupedBy(keys: readonly string[], script: string, sql: string): Body {
  return { script, sql: `SELECT ${[...keys, sql]} FROM t${keys.length > 0 ? ` GROUP BY ${keys}` : ""}` };
}

function aggregating(aggregations: (draft: Draft) => Twin, hasKeys: boolean = true): Template {
  return (draft) => {
    const keys = hasKeys ? draft.keys() : [];
    const [script, sql] = aggregations(draft);
    return groupedBy(keys, `t.aggBy([${script}], ${quoted(keys)})`, sql);
  };
}

function one(name: string, sql: string, column: string): Twin {
  return [`${name}("R = ${column}")`, `${sql}(${column}) AS R`];
}

function overVectors(choices: (column: string) => readonly Twin[]): Template {
  return (draft) => {
    const [keys, column] = [draft.keys(), draft.column(["int", "price", "double"], { nullPercent: 0 })];
    const [script, sql] = draft.pick(choices(column));
    const grouped = draft.pick([
      `t.view(${quoted([...keys, column])}).groupBy(${quoted(keys)}).update("R = ${script}")`,
      `t.aggBy(AggFormula("R = ${script}"), ${quoted(keys)})`,
    ]);
    return { ...groupedBy(keys, grouped, `${sql} AS R`), readsVectors: true };
  };
}

function several(draft: Draft): Twin {
  const [a, b, c] = [draft.measure(), draft.number(), draft.number()];
  return [
    `AggSum("A = ${a}"), AggAvg("B = ${b}"), AggMin("C = ${c}"), AggMax("D = ${c}"), AggCount("N")`,
    `sum(${a}) AS A, avg(${b}) AS B, min(${c}) AS C, max(${c}) AS D, count(*) AS N`,
  ];
}

function extreme(draft: Draft, column: string): Twin {
  return draft.pick([one("AggMin", "min", column), one("AggMax", "max", column)]);
}

export const AGGREGATES: Family = {
  sum: aggregating((d) => one("AggSum", "sum", d.measure())),
  mean: aggregating((d) => one("AggAvg", "avg", d.measure())),
  count: aggregating(() => ['AggCount("R")', "count(*) AS R"]),
  "count where": aggregating((d) => {
    const [script, sql] = d.condition();
    return [`AggCountWhere("R", "${script}")`, `count(*) FILTER (${sql}) AS R`];
  }),
  "absolute sum": aggregating((d) => {
    const a = d.measure();
    return [`AggAbsSum("R = ${a}")`, `sum(abs(${a})) AS R`];
  }),
  spread: aggregating((d) => {
    const a = d.column(["int", "price", "double"], { order: "random" });
    return d.pick([one("AggStd", "stddev_samp", a), one("AggVar", "var_samp", a)]);
  }),
  weighted: aggregating((d) => {
    const [a, weight] = [d.column(["price", "double"], { nullPercent: 0 }), d.column("price")];
    return d.pick<Twin>([
      [`AggWAvg("${weight}", "R = ${a}")`, `sum(${a} * ${weight}) / sum(${weight}) AS R`],
      [`AggWSum("${weight}", "R = ${a}")`, `sum(${a} * ${weight}) AS R`],
    ]);
  }),
  extremes: aggregating((d) => extreme(d, d.measure())),
  "extreme text or time": aggregating((d) => extreme(d, d.column(["symbol", "email", "Instant"]))),
  median: aggregating((d) => one("AggMed", "median", d.measure())),
  percentile: aggregating((d) => {
    // SQL takes the value at n * p, and Tickpad the one nearest to (n - 1) * p. At this share they are the same one.
    const a = d.number();
    return [`AggPct(0.5, "R = ${a}")`, `quantile_disc(${a}, 0.50000001::DOUBLE) AS R`];
  }),
  "distinct count": aggregating((d) => {
    const a = d.column([...KEY_KINDS, "price"]);
    return [`AggCountDistinct("R = ${a}")`, `nullif(count(DISTINCT ${a}), 0) AS R`];
  }),
  "only value": aggregating((d) => {
    const a = d.column(["int", "long"], { distinct: 10 });
    return [`AggUnique("R = ${a}")`, `CASE WHEN min(${a}) = max(${a}) THEN min(${a}) END AS R`];
  }),
  "first or last": aggregating((d) => {
    const a = d.column([...KEY_KINDS, "price"]);
    return d.pick([one("AggFirst", "first", a), one("AggLast", "last", a)]);
  }),
  "value at an extreme": aggregating((d) => {
    const [a, by] = [d.number(), d.number({ nullPercent: 0 })];
    return [`AggSortedFirst("${by}", "R = ${a}")`, `arg_min_null(${a}, ${by}) AS R`];
  }),
  several: aggregating(several),
  "several of all rows": aggregating(several, false),
  "median of all rows": aggregating((d) => one("AggMed", "median", d.measure()), false),
  "distinct count of all rows": aggregating((d) => {
    const a = d.column(KEY_KINDS);
    return [`AggCountDistinct("R = ${a}")`, `count(DISTINCT ${a}) AS R`];
  }, false),
  selectDistinct(d) {
    const keys = d.keys();
    return { script: `t.selectDistinct(${quoted(keys)})`, sql: `SELECT DISTINCT ${keys} FROM t` };
  },
  lastBy(d) {
    const [keys, a] = [d.keys(), d.number()];
    return {
      script: `t.lastBy(${quoted(keys)})`,
      sql: `SELECT Id, ${keys}, ${a} FROM source WHERE Id IN (SELECT max(Id) FROM t GROUP BY ${keys})`,
    };
  },
  "distinct values"(d) {
    const [keys, a] = [d.keys(), d.column("int", { nullPercent: 0 })];
    const script = `t.aggBy(AggDistinct("V = ${a}"), ${quoted(keys)}).update("R = sum(V)")`;
    return { ...groupedBy(keys, script, `list_sum(list(DISTINCT ${a})) AS R`), readsVectors: true };
  },
  "vector statistics": overVectors((x) => [
    [`max(${x}) - min(${x})`, `max(${x}) - min(${x})`],
    [`sum(${x}) / len(${x})`, `sum(${x}) / count(*)`],
    [`avg(${x})`, `avg(${x})`],
  ]),
  "vector elements": overVectors((x) => [
    [`last(${x}) - first(${x})`, `last(${x}) - first(${x})`],
    [`${x}[0]`, `first(${x})`],
  ]),
  "vector order": overVectors((x) => [
    [`median(${x})`, `median(${x})`],
    [`nth(1, sort(${x}))`, `list_sort(list(${x}))[2]`],
    [`max(cumsum(${x}))`, `sum(${x})`],
  ]),
  "top groups"(d) {
    const [key, a, count] = [d.column(KEY_KINDS), d.column(["int", "long"]), d.between(5, 500)];
    return {
      script: `t.aggBy(AggSum("R = ${a}"), "${key}").sort(SortColumn.desc("R"), "${key}").head(${count})`,
      sql: `SELECT ${key}, sum(${a}) AS R FROM t GROUP BY ${key} ORDER BY R DESC NULLS LAST, ${key} NULLS FIRST LIMIT ${count}`,
      isOrdered: true,
    };
  },
  "groups of groups"(d) {
    const [outer, inner, a] = [
      d.column(KEY_KINDS, { distinct: d.between(10, 1000) }),
      d.column(KEY_KINDS),
      d.measure(),
    ];
    return {
      script: `t.aggBy(AggSum("S = ${a}"), "${outer}", "${inner}").aggBy(AggMax("R = S"), "${outer}")`,
      sql: `SELECT ${outer}, max(S) AS R FROM (SELECT ${outer}, sum(${a}) AS S FROM t GROUP BY ${outer}, ${inner}) GROUP BY ${outer}`,
    };
  },
  "sum by time bin"(d) {
    const [time, a] = [d.column("Instant"), d.measure()];
    return {
      script: `t.updateView("K = lowerBin(${time}, HOUR)").aggBy(AggSum("R = ${a}"), "K")`,
      sql: `SELECT time_bucket(INTERVAL 1 HOUR, ${time}) AS K, sum(${a}) AS R FROM t GROUP BY K`,
    };
  },
  partitionBy(d) {
    const [key, a] = [d.column(KEY_KINDS, { distinct: d.between(10, 100) }), d.number()];
    const script = `t.partitionBy("${key}").proxy().aggBy(AggSum("R = ${a}"), "${key}").target().merge()`;
    return groupedBy([key], script, `sum(${a}) AS R`);
  },
};
