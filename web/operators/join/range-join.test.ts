import { expect, test } from "vitest";
import { sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

function idsInRange(rows, low, high, [before, lowOperator, highOperator, after]) {
  const isEmptyPoint = low === high && (lowOperator === "<" || highOperator === "<");
  if (Number.isNaN(low) || Number.isNaN(high) || (low !== null && high !== null && (low > high || isEmptyPoint)))
    return null;
  const fromLow = ({ X }) => low === null || (lowOperator === "<" ? X > low : X >= low);
  const toHigh = ({ X }) => high === null || (highOperator === "<" ? X < high : X <= high);
  const earlier = before && !rows.some(({ X }) => X === low) ? rows.findLast((row) => !fromLow(row)) : undefined;
  const later = after && !rows.some(({ X }) => X === high) ? rows.find((row) => !toHigh(row)) : undefined;
  return rows.filter((row) => (fromLow(row) && toHigh(row)) || row === earlier || row === later).map((row) => row.Id);
}

for (const form of [
  ["", "<=", "<", ""],
  ["", "<", "<=", ""],
  ["<-", "<=", "<=", "->"],
]) {
  const range = `${form[0]} X ${form[1]} V ${form[2]} High ${form[3]}`;
  property(`rangeJoin on ${range}`, {
    inputs: 2,
    shapes: ["static"],
    query: (a, b, { AggGroup }) =>
      a.update("High = N * 2.0").rangeJoin(b.sort("X").renameColumns("V = X"), ["Sym", range], AggGroup("N = Id")),
    model: (left, right) => {
      const usable = sortRows(right, ["X"]).filter(({ X }) => X !== null && !Number.isNaN(X));
      return left.map((row) => {
        const High = row.N === null ? null : Number(row.N) * 2;
        return {
          ...row,
          N: idsInRange(
            usable.filter(({ Sym }) => Sym === row.Sym),
            row.X,
            High,
            form,
          ),
          High,
        };
      });
    },
    largest: 300,
  });
}

test("the refusals", async () => {
  const { newTable, AggGroup, AggSum } = await createRig();
  const left = newTable({ Lo: [1], Hi: [2] });
  const right = newTable({ V: [1, 2] });
  const attempt =
    (range, table = right, agg = AggGroup("V")) =>
    () =>
      left.rangeJoin(table, range, agg);
  expect(attempt("Lo <= V <= Hi", right.reverse())).toThrow('must ascend by "V"');
  expect(attempt("Lo <= V <= Hi", right, AggSum("V"))).toThrow(/no other aggregation/);
  expect(attempt("Lo <= V <= Lo")).toThrow(/different columns/);
  expect(attempt("<- Lo < V <= Hi")).toThrow("<- needs <=");
  expect(attempt("Lo <= V")).toThrow(/must be a range/);
});
