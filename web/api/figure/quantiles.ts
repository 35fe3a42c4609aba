import { AggCountWhere, AggMax, AggMed, AggMin, AggPct } from "../aggregation/aggregation-functions.ts";
import type { Table } from "../table/table.ts";
import { freeName } from "./measure.ts";

/**
 * The `median` of a column of doubles, and a column for each of the `shares`, which lies on the straight line between
 * the two nearest values. No share may be between a quarter and three quarters.
 *
 * With averaging, `AggPct` is the value at or below the share's place, so the one at or above is that of the opposites
 * from the other end. Only of exactly two values is it their mean instead.
 */
export function quantiles(
  table: Table,
  value: string,
  median: string,
  shares: Readonly<Record<string, number>>,
  keys: readonly string[],
): Table {
  const free = (name: string): string => freeName(name, [value, median, ...keys, ...Object.keys(shares)]);
  const [opposite, count, least, most] = [free("Opposite"), free("Count"), free("Least"), free("Most")];
  const inner = Object.entries(shares).filter(([, share]) => share > 0 && share < 1);
  const aggregations = [
    AggCountWhere(count, `${value} != null`),
    AggMin(`${least} = ${value}`),
    AggMax(`${most} = ${value}`),
    AggMed(`${median} = ${value}`),
    ...inner.flatMap(([name, share]) => [
      AggPct(share, true, `${name} = ${value}`),
      AggPct(1 - share, true, `${free(`${name}Next`)} = ${opposite}`),
    ]),
  ];
  const formulas = Object.entries(shares).map(([name, share]) => {
    if (share === 0 || share === 1) return `${name} = ${share === 0 ? least : most}`;
    const [low, high] = [`(${count} == 2 ? ${least} : ${name})`, `(${count} == 2 ? ${most} : -${free(`${name}Next`)})`];
    return `${name} = ${low} + (${high} / 2 - ${low} / 2) * ((${count} - 1) * ${share.toExponential()} % 1) * 2`;
  });
  return table.updateView(`${opposite} = -${value}`).aggBy(aggregations, keys).update(formulas);
}
