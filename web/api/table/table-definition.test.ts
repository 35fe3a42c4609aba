import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test("a definition goes wherever column types do", async () => {
  const rig = await createRig();
  const { ColumnDefinition, TableDefinition, colDef, newTable } = rig;
  const definition = TableDefinition.of(
    ColumnDefinition.ofInt("N"),
    ColumnDefinition.ofTime("T"),
    colDef("A", "long[]"),
  );
  const tables = [
    newTable(definition),
    newTable([], { types: definition }),
    rig.inputTable(definition),
    rig.inputTable(newTable(definition).columns),
    rig.tablePublisher("P", new TableDefinition({ N: "int", T: "Instant", A: "long[]" })).table,
    new rig.DynamicTableWriter(definition).getTable(),
  ];
  for (const table of tables) {
    expect(table.columns.map(({ name, type }) => `${name} ${type}`)).toEqual(["N int", "T Instant", "A long[]"]);
    expect(table.size).toBe(0);
  }
  expect(tables[0].isRefreshing()).toBe(false);
});

test("a definition is checked when it is made", async () => {
  const { ColumnDefinition, TableDefinition, colDef, inputTable } = await createRig();
  expect(() => TableDefinition.of([colDef("N", "int"), colDef("N", "long")])).toThrow('two columns named "N"');
  expect(() => ColumnDefinition.ofString("a b")).toThrow(/cannot name a column/);
  expect(() => colDef("N", "integer")).toThrow('Unknown column type "integer"');
  expect(() => inputTable("int")).toThrow(/Expected column types/);
});

test("meta and the questions about a table's shape", async () => {
  const { inputTable, tick } = await createRig();
  const table = inputTable({ S: "String", B: "boolean", V: "int[]" });
  expect(table.meta().toColumns()).toEqual({
    Name: ["S", "B", "V"],
    DataType: ["String", "boolean", "int[]"],
    ColumnType: ["Normal", "Normal", "Normal"],
    IsPartitioning: [false, false, false],
  });
  expect(table.meta().meta().toColumns().DataType).toEqual(["String", "String", "String", "boolean"]);
  expect([table.meta().isRefreshing(), table.isRefreshing()]).toEqual([false, true]);
  expect([table.numColumns(), table.hasColumns("S", "V"), table.hasColumns(["S", "s"])]).toEqual([3, true, false]);
  table.add([{ S: null, B: null, V: null }]);
  expect(table.isEmpty()).toBe(true);
  await tick();
  expect(table.isEmpty()).toBe(false);
});
