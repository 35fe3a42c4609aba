// What each aggregation gives for an array of rows, worked out the slow and obvious way.

import * as exact from "./exact.ts";
import { compareValues, sortRows } from "./model.ts";

export const valuesOf = (rows, name) => rows.map((row) => row[name]).filter((value) => value !== null);
const unlessEmpty = (values, compute) => (values.length === 0 ? null : compute(values));
const oneZero = (value) => (value === 0 ? 0 : value);

const absolute = (value) => (value < 0 ? -value : value);

export const sumOf = (values) => unlessEmpty(values, exact.sum);
export const longSumOf = (values) => unlessEmpty(values, exact.longSum);
const meanOf = (values) => unlessEmpty(values, exact.mean);

function overPairs(rows, name, weight, compute) {
  const usable = rows.filter((row) => row[name] !== null && row[weight] !== null);
  return unlessEmpty(usable, () => compute(valuesOf(usable, name), valuesOf(usable, weight)));
}

function percentileOf(values, fraction, averages) {
  if (values.some(Number.isNaN)) return Number.NaN;
  const sorted = values.toSorted(compareValues);
  const place = (sorted.length - 1) * fraction;
  if (!averages) return sorted[Math.floor(place + 0.5)] ?? null;
  const k = Math.floor(place) + 1;
  return unlessEmpty(sorted, () =>
    2 * k === sorted.length ? exact.mean([sorted[k - 1], sorted[k]]) : Number(sorted[k - 1]),
  );
}

function distinctOf(rows, name, includesNulls) {
  const all = [...new Set(rows.map((row) => oneZero(row[name])))].sort(compareValues);
  return includesNulls ? all : all.filter((value) => value !== null && !Number.isNaN(value));
}

/** One of nearly every aggregation that a blink table allows, as `[aggregations, model of a group]`. */
export function mixedAggregations(api) {
  const aggregations = [
    api.AggSum("Sum = X"),
    api.AggAbsSum("Abs = N", "AbsX = X"),
    api.AggAvg("Avg = X", "AvgN = N"),
    api.AggVar("Var = X"),
    api.AggStd("Std = N"),
    api.AggMin("Min = X", "MinSym = Sym"),
    api.AggMax("Max = X", "MaxN = N"),
    api.AggWSum("N", "WSum = X", "WId = Id"),
    api.AggWAvg("Id", "WAvg = N"),
    api.AggMed("Med = X", "MedSym = Sym"),
    api.AggPct(0.3, "Pct = N"),
    api.AggPct(0.5, true, "PctN = N"),
    api.AggApproxPct(0.9, "Approx = X"),
    api.AggCount("Count"),
    api.AggCountWhere("Some", "N > 0", "X < 20"),
    api.AggCountDistinct("Kinds = X"),
    api.AggCountDistinct(true, "AllKinds = Sym"),
    api.AggDistinct("Ns = N"),
    api.AggUnique(true, -99, "Only = N"),
    api.AggFirst("First = X"),
    api.AggLast("Last = Sym"),
    api.AggSortedFirst("N", "Lowest = Id"),
    api.AggSortedLast(["Sym", "N"], "Highest = Id"),
  ];
  const summarise = (rows) => {
    const [X, N, Sym] = ["X", "N", "Sym"].map((name) => valuesOf(rows, name));
    const kinds = distinctOf(rows, "N", true);
    const nonEmpty = (values) => (values.length === 0 ? null : values);
    return {
      Sum: sumOf(X),
      Abs: longSumOf(N.map(absolute)),
      AbsX: sumOf(X.map(Math.abs)),
      Avg: meanOf(X),
      AvgN: meanOf(N),
      Var: unlessEmpty(X, exact.variance),
      Std: unlessEmpty(N, exact.deviation),
      Min: percentileOf(X, 0, false),
      MinSym: percentileOf(Sym, 0, false),
      Max: percentileOf(X, 1, false),
      MaxN: percentileOf(N, 1, false),
      WSum: overPairs(rows, "X", "N", (xs, ws) => exact.weighted(xs, ws, false)),
      WId: overPairs(rows, "Id", "N", (xs, ws) => exact.longSum(xs.map((x, index) => BigInt(x) * BigInt(ws[index])))),
      WAvg: overPairs(rows, "N", "Id", (xs, ws) => exact.weighted(xs, ws, true)),
      Med: percentileOf(X, 0.5, true),
      MedSym: percentileOf(Sym, 0.5, false),
      Pct: percentileOf(N, 0.3, false),
      PctN: percentileOf(N, 0.5, true),
      Approx: percentileOf(
        X.filter((value) => !Number.isNaN(value)),
        0.9,
        false,
      ),
      Count: rows.length,
      Some: rows.filter((row) => row.N > 0 && (row.X === null || row.X < 20)).length,
      Kinds: distinctOf(rows, "X", false).length || null,
      AllKinds: distinctOf(rows, "Sym", true).length || null,
      Ns: nonEmpty(distinctOf(rows, "N", false)),
      Only: kinds.length > 1 ? -99 : (kinds[0] ?? null),
      First: rows[0]?.X ?? null,
      Last: rows.at(-1)?.Sym ?? null,
      Lowest: sortRows(rows, ["N"])[0]?.Id ?? null,
      Highest: sortRows(rows, ["Sym", "N"]).at(-1)?.Id ?? null,
    };
  };
  return [aggregations, summarise];
}
