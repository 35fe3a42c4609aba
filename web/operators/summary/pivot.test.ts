import { expect, test } from "vitest";
import { sortRows } from "../testing/model.ts";
import { expectRows, forEachHistory } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";
import { groupsOf, totalsOf } from "../testing/summary-model.ts";

const SIDE = "Side = Key % 3 == 0 ? `p` : Key % 3 == 1 ? `q` : null";
const sideOf = ({ Key }) => (Key === null ? null : (["p", "q"][Key % 3] ?? null));

function pivotModel(rows, keys) {
  const sides = [
    ...new Set(
      sortRows(
        rows.map((row) => ({ Side: sideOf(row) })),
        ["Side"],
      ).map(({ Side }) => Side),
    ),
  ];
  const cellsOf = (name, own) =>
    ["N", "Mid"].map((output) => [`${output}_${name}`, own.length === 0 ? null : totalsOf(own)[output]]);
  return groupsOf(rows, keys).map(({ head, rows: own }) => ({
    ...head,
    ...Object.fromEntries([
      ...sides.flatMap((side) =>
        cellsOf(
          side,
          own.filter((row) => sideOf(row) === side),
        ),
      ),
      ...cellsOf("Total", own),
    ]),
  }));
}

test("a pivot's rows, columns and totals follow its source", () =>
  forEachHistory("pivot", { isTame: true }, ({ rig, feeds: [feed] }) => {
    const options = { rows: ["Sym", "Key"], columns: "Side", values: [rig.AggSum("N"), rig.AggMed(false, "Mid = Id")] };
    const source = feed.table.update(SIDE);
    const [whole, bare] = [source.pivot(options), source.pivot({ ...options, totals: false })];
    return (_, place) => {
      const expected = pivotModel(feed.rows, options.rows);
      expectRows(whole.snapshot().toRows(), expected, place);
      const deepest = expected.filter(({ __DEPTH__ }) => __DEPTH__ === 3);
      expectRows(
        bare.snapshot().toRows(),
        deepest.map(({ N_Total, Mid_Total, ...row }) => ({ ...row, __DEPTH__: 1 })),
        place,
      );
    };
  }));

test("sorts and filters follow one column's cells as they tick", async () => {
  const { inputTable, AggSum, tick } = await createRig();
  const sales = inputTable({ Id: "int", Shop: "String", Year: "int", Units: "int" }, { keyCols: "Id" });
  const add = (...rows) => {
    sales.add(rows.map(([Id, Shop, Year, Units]) => ({ Id, Shop, Year, Units })));
    return tick();
  };
  await add([1, "a", 2023, 5], [2, "b", 2023, 7], [3, "c", 2024, 9]);
  const pivot = sales.pivot({ rows: "Shop", columns: "Year", values: AggSum("Units") });
  const sorted = pivot.withNodeOperations((nodes) => nodes.sortDescending("column_2023"));
  const large = pivot.withGroupFilter("Total > 6");
  expect(sorted.snapshot().toColumns()).toEqual({
    __DEPTH__: [1, 2, 2, 2],
    Shop: [null, "b", "a", "c"],
    column_2023: [12, 7, 5, null],
    column_2024: [9, null, null, 9],
    Total: [21, 7, 5, 9],
  });
  await add([3, "c", 2023, 6]);
  expect(sorted.snapshot().toColumns()).toEqual({
    __DEPTH__: [1, 2, 2, 2],
    Shop: [null, "b", "c", "a"],
    column_2023: [18, 7, 6, 5],
    Total: [18, 7, 6, 5],
  });
  expect(large.toTable().toRows()).toEqual([{ Shop: "b", Year: 2023, Units: 7 }]);
  expect(pivot.withFilter("Units < 7").snapshot().toColumns().Total).toEqual([11, 5, 6]);
});

test("any key makes a column, with a name of its own", async () => {
  const { newTable, AggCount } = await createRig();
  const table = newTable({ Row: ["r", "r", "r", "r", "r"], Town: ["東京", "大阪", "Row", "new", null] });
  const { columns } = table.pivot({ rows: "Row", columns: "Town", values: AggCount("N") }).snapshot();
  expect(columns.map(({ name }) => name).join(" ")).toBe(
    "__DEPTH__ Row column_null Row2 column_new column_ column_2 Total",
  );
});

test("too many column keys are refused, and fail a pivot that comes to have them", async () => {
  const { emptyTable, inputTable, AggCount, tick } = await createRig();
  const many = emptyTable(1_000_000).updateView("Key = i");
  const options = { columns: "Key", values: AggCount("N") };
  expect(() => many.pivot(options)).toThrow(/At most 2,000 .* "Key" has more. Put it in the rows/);
  const live = inputTable(many.head(2000));
  const pivot = live.pivot(options);
  live.add([{ Key: -1 }]);
  await tick();
  expect(pivot.error.message).toContain("At most 2,000");
});
