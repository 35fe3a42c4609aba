// updateBy. The exponential operations have no twin in SQL.

import { type Draft, type Family, quoted, type Template } from "../draft.ts";

/** In the SQL, `w` is the window, whose order and frame come third. */
type Windowed = readonly [script: string, sql: string, window: string];

function updating(operation: (draft: Draft) => Windowed): Template {
  return (draft) => {
    const keys = draft.draw(4) === 0 ? [] : draft.keys();
    const [script, sql, window] = operation(draft);
    const partition = keys.length > 0 ? `PARTITION BY ${keys}` : "";
    return {
      script: `t.updateBy(${script}, ${quoted(keys)})`,
      sql: `SELECT Id, ${sql} AS R FROM t WINDOW w AS (${partition} ${window})`,
    };
  };
}

const SO_FAR: string = "ORDER BY Id ROWS UNBOUNDED PRECEDING";

function cumulative(name: string, sql: string): Template {
  return updating((draft) => {
    const a = draft.measure();
    return [`${name}("R = ${a}")`, `${sql}(${a}) OVER w`, SO_FAR];
  });
}

function rolling(name: string, sql: string): Template {
  return updating((draft) => {
    const [a, rows] = [draft.column(["int", "price", "double"], { order: "random" }), draft.between(2, 1000)];
    return [`${name}(${rows}, "R = ${a}")`, `${sql}(${a}) OVER w`, `ORDER BY Id ROWS ${rows - 1} PRECEDING`];
  });
}

export const WINDOWS: Family = {
  CumSum: cumulative("CumSum", "sum"),
  CumMax: cumulative("CumMax", "max"),
  Fill: updating((d) => {
    const a = d.number({ nullPercent: 40 });
    return [`Fill("R = ${a}")`, `last_value(${a} IGNORE NULLS) OVER w`, SO_FAR];
  }),
  Delta: updating((d) => {
    const a = d.number();
    return [`Delta("R = ${a}")`, `${a} - lag(${a}) OVER w`, "ORDER BY Id"];
  }),
  RollingSum: rolling("RollingSum", "sum"),
  RollingAvg: rolling("RollingAvg", "avg"),
  RollingMin: rolling("RollingMin", "min"),
  RollingStd: rolling("RollingStd", "stddev_samp"),
  "rolling by time": updating((d) => {
    const [a, hours] = [d.number(), d.between(1, 200)];
    const time = d.column("Instant", { distinct: d.rows, nullPercent: 0, order: "ascending" });
    return [
      `RollingSum("${time}", "PT${hours}H", "R = ${a}")`,
      `sum(${a}) OVER w`,
      `ORDER BY ${time} RANGE INTERVAL ${hours} HOUR PRECEDING`,
    ];
  }),
  RollingFormula: updating((d) => {
    const [a, rows] = [d.column("price", { nullPercent: 0 }), d.between(2, 10)];
    return [
      `RollingFormula(${rows}, "R = max(${a}) - min(${a})")`,
      `max(${a}) OVER w - min(${a}) OVER w`,
      `ORDER BY Id ROWS ${rows - 1} PRECEDING`,
    ];
  }),
};
