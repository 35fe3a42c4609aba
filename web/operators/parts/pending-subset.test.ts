import { expect, test } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { createCheckableRig } from "../testing/property.ts";
import { isPending } from "./pending-subset.ts";

const SIZE = 70_001;
const passing = Array.from({ length: SIZE }, (_, id) => id).filter((id) => id % 7 < 5 && id % 3 > 0);
const sumOf = (values) => values.reduce((total, value) => total + value, 0);

async function filtered() {
  const rig = await createCheckableRig();
  const source = rig.emptyTable(SIZE).update("Id = i", "Gap = i % 2 == 0 ? NULL_INT : i");
  return { rig, source, filter: () => source.where("Id % 7 < 5").where("Id % 3 > 0") };
}

test("a filter, a formula and a sum read each batch of the source once, in turn", async () => {
  const { rig, source } = await filtered();
  const column = nodeOf(source).columns.get("Id");
  const [read, firstIds] = [column.read.bind(column), []];
  column.read = (ids, previous) => {
    firstIds.push(ids.at(0));
    return read(ids, previous);
  };
  const total = source.where("Id % 7 < 5").view("X = Id * 0.5").aggBy(rig.AggSum("X"));
  expect(total.size).toBe(1);
  // Two passes would go back from the end of the table to its start.
  expect(Math.max(...firstIds.map((id, at) => (firstIds[at - 1] ?? 0) - id))).toBeLessThan(3 * 4096);
});

test("whatever uses the rows first gets all of them", async () => {
  const { rig, filter } = await filtered();
  const total = (table) => Number(table.aggBy(rig.AggSum("X")).toRows()[0].X);
  expect(isPending(nodeOf(filter()).rows)).toBe(true);
  expect(filter().size).toBe(passing.length);
  expect([...filter().toColumns().Id]).toEqual(passing);
  expect(total(filter().view("X = Id"))).toBe(sumOf(passing));
  expect(total(filter().update("X = Id + 1"))).toBe(sumOf(passing) + passing.length);
  expect(total(filter().view("X = i"))).toBe(sumOf(passing.map((_, at) => at)));
  expect(total(filter().view("X = Id_[i + 1]"))).toBe(sumOf(passing.slice(1)));
  expect(filter().tail(1).toRows()[0].Id).toBe(passing.at(-1));
  expect(filter().sortDescending("Id").head(1).toRows()[0].Id).toBe(passing.at(-1));
  expect(filter().naturalJoin(filter(), "Id", "Other = Id").where("Other == Id").size).toBe(passing.length);
  expect(filter().countBy("N").toRows()).toEqual([{ N: passing.length }]);
  let long = filter();
  for (let link = 0; link < 2000; link++) long = long.where("Id >= 0");
  expect(long.size).toBe(passing.length);
});

test("a filter that nobody reads warns at the next pause, and a released one does nothing", async () => {
  const { rig, source } = await filtered();
  const scope = new rig.LivenessScope();
  {
    using _ = scope.open();
    source.where("Gap < 9");
  }
  scope.release();
  await Promise.resolve();
  expect(rig.warnings).toEqual([]);
  source.where("Gap < 5");
  await Promise.resolve();
  expect(rig.warnings).toHaveLength(1);
});

test("a filter warns when a branch of a later formula is the first to need all its rows", async () => {
  const { rig, source } = await filtered();
  source.update("Rare = i == 50000 ? NULL_INT : 1").where("Rare < 5").update("X = Id > 3 ? i : 0");
  expect(rig.warnings).toHaveLength(1);
});

test("a filter that waits counts the memory that its rows will take, so that the collector frees it in time", async () => {
  const { filter } = await filtered();
  const node = nodeOf(filter());
  expect(node.bytes).toBeGreaterThan(SIZE / 8);
  expect(isPending(node.rows)).toBe(true);
});
