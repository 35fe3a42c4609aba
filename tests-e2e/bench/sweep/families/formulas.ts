// A new column or a filter from each family of functions, text aside.

import type { Body, Draft, Family, Twin } from "../draft.ts";

export function formula([script, sql]: Twin, method: string = "update"): Body {
  return {
    script: `t.${method}(${JSON.stringify(`R = ${script}`)})`,
    sql: `SELECT ${sql} AS R FROM t`,
    isOrdered: true,
  };
}

export function filter([script, sql]: Twin): Body {
  return { script: `t.where(${JSON.stringify(script)})`, sql: `SELECT Id FROM t WHERE ${sql}`, isOrdered: true };
}

function floating(draft: Draft): string {
  return draft.column(["price", "double"]);
}

function zoned(time: string): string {
  return `${time}, 'UTC'`;
}

export const FORMULAS: Family = {
  arithmetic(d) {
    const [a, b, c] = [floating(d), d.number(), d.number()];
    const text = d.pick([`${a} * ${b} + ${c}`, `(${a} - ${b}) / (${c} + 1)`, `${a} * (1 - ${b}) * (1 + ${c})`]);
    return formula([text, text], d.pick(["update", "select"]));
  },
  integers(d) {
    const [a, divisor] = [d.column(["int", "sparseInt", "long"]), d.between(3, 1000)];
    return formula(
      d.pick<Twin>([
        [`${a} % ${divisor}`, `${a} % ${divisor}`],
        [`floorDiv(${a}, ${divisor})`, `${a} // ${divisor}`],
        [`(${a} & 255) + 7`, `(${a} & 255) + 7`],
      ]),
    );
  },
  casts(d) {
    const a = floating(d);
    return formula([`(long) (${a} * 8)`, `trunc(${a} * 8)::BIGINT`]);
  },
  roots(d) {
    const [a, b] = [floating(d), floating(d)];
    return formula([`sqrt(${a}) + abs(${b} - 5)`, `sqrt(${a}) + abs(${b} - 5)`]);
  },
  transcendental(d) {
    const a = floating(d);
    return formula(
      d.pick<Twin>([
        [`log(${a})`, `ln(${a})`],
        [`exp(-${a} / 1000)`, `exp(-${a} / 1000)`],
        [`sin(${a})`, `sin(${a})`],
        [`pow(${a}, 1.5)`, `pow(${a}, 1.5)`],
      ]),
    );
  },
  rounding(d) {
    const a = d.column("double");
    return formula(
      d.pick<Twin>([
        [`round(${a}, 2)`, `round(${a}, 2)`],
        [`floor(${a})`, `floor(${a})`],
        [`lowerBin(${a}, 0.25)`, `floor(${a} * 4) / 4`],
      ]),
    );
  },
  conditional(d) {
    const [[test, sqlTest], a, b] = [d.condition(), floating(d), floating(d)];
    return formula([`${test} ? ${a} * 2 : ${b}`, `CASE WHEN ${sqlTest} THEN ${a} * 2 ELSE ${b} END`]);
  },
  labels(d) {
    const [first, second] = [d.condition(), d.condition()];
    return formula([
      `${first[0]} ? \`high\` : ${second[0]} ? \`mid\` : \`low\``,
      `CASE WHEN ${first[1]} THEN 'high' WHEN ${second[1]} THEN 'mid' ELSE 'low' END`,
    ]);
  },
  nulls(d) {
    const [a, b] = [d.column("double", { nullPercent: 30 }), d.column("double")];
    return formula([`replaceIfNull(${a}, ${b})`, `coalesce(${a}, ${b})`]);
  },
  "across columns"(d) {
    const names = [0, 1, 2].map(() => d.column("price", { nullPercent: 0 })).join(", ");
    return formula(
      d.pick<Twin>([
        [`max(${names})`, `greatest(${names})`],
        [`min(${names})`, `least(${names})`],
      ]),
    );
  },
  random: () => formula(["randomInt(0, 10) < 10", "floor(random() * 10) < 10"]),
  "previous row"(d) {
    const a = d.column(["price", "int"]);
    return formula([`${a} - ${a}_[i - 1]`, `${a} - lag(${a}) OVER ()`]);
  },
  lazyUpdate(d) {
    const a = floating(d);
    return { script: `t.lazyUpdate("R = log(${a})").aggBy(AggSum("R"))`, sql: `SELECT sum(ln(${a})) AS R FROM t` };
  },
  "time bins"(d) {
    const [time, minutes] = [d.column("Instant"), d.pick([1, 15, 60])];
    return formula([`lowerBin(${time}, ${minutes} * MINUTE)`, `time_bucket(INTERVAL ${minutes} MINUTE, ${time})`]);
  },
  "date parts"(d) {
    const time = d.column("Instant");
    const [name, part] = d.pick<Twin>([
      ["year", "year"],
      ["monthOfYear", "month"],
      ["dayOfMonth", "day"],
      ["dayOfWeekValue", "isodow"],
      ["minuteOfHour", "minute"],
    ]);
    return formula([`${name}(${zoned(time)})`, `${part}(${time})`]);
  },
  days(d) {
    const time = d.column("Instant");
    return formula([`atMidnight(${zoned(time)})`, `date_trunc('day', ${time})::TIMESTAMP`]);
  },
  "time differences"(d) {
    const [a, b] = [d.column("Instant"), d.column("Instant")];
    return formula([`diffMicros(${a}, ${b})`, `epoch_us(${b}) - epoch_us(${a})`]);
  },
  "format dates"(d) {
    const time = d.column("Instant");
    return formula([`formatDate(${zoned(time)})`, `strftime(${time}, '%Y-%m-%d')`]);
  },
  "filter by a range"(d) {
    const name = d.column(["int", "long", "price", "Instant"]);
    const [low, high] = [d.literal(name, 0.2), d.literal(name, d.pick([0.21, 0.5, 0.9]))];
    return filter([`${name} >= ${low[0]} && ${name} <= ${high[0]}`, `${name} BETWEEN ${low[1]} AND ${high[1]}`]);
  },
  "filter by either"(d) {
    const [a, b, c] = [d.condition(), d.condition(), d.condition()];
    return filter([`${a[0]} && ${b[0]} || ${c[0]}`, `${a[1]} AND ${b[1]} OR ${c[1]}`]);
  },
  "filter by a list"(d) {
    const name = d.column(["symbol", "email", "int", "long"]);
    const listed = Array.from({ length: d.between(2, 40) }, () => d.literal(name, d.draw(1000) / 1000));
    return filter([`${name} in ${listed.map(([script]) => script)}`, `${name} IN (${listed.map(([, sql]) => sql)})`]);
  },
  "filter by one value"(d) {
    const name = d.column(["symbol", "email", "sparseInt"]);
    const [script, sql] = d.literal(name, 0.5);
    return filter([`${name} == ${script}`, `${name} = ${sql}`]);
  },
  "filter by nulls and flags"(d) {
    const [a, flag] = [d.number({ nullPercent: 10 }), d.column("Boolean")];
    return filter([`!isNull(${a}) && ${flag}`, `${a} IS NOT NULL AND ${flag}`]);
  },
  wouldMatch(d) {
    const [script, sql] = d.condition();
    return formula([script, `coalesce(${sql}, false)`], "wouldMatch");
  },
};
