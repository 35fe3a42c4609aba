import { expect, test } from "vitest";
import { createCheckableRig } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";

test.each([30_000, 32_700])("groups keep their keys and states while their arrays grow, from %i", async (start) => {
  const [rig, random] = [await createCheckableRig(), createRandom(start)];
  const rowOf = (Id) => ({ Id, Key: `k${Id}`, X: random.below(100) / 4 });
  const rows = new Map(Array.from({ length: start }, (_, Id) => [Id, rowOf(Id)]));
  const input = rig.inputTable(rig.newTable([...rows.values()], { types: { Id: "int" } }), { keyCols: "Id" });
  const result = input.aggBy([rig.AggSum("Sum = X"), rig.AggWSum("X", "Square = X"), rig.AggCount("N")], "Key");
  for (let [cycle, next] = [0, start]; cycle < 40; cycle++) {
    const some = () => Array.from({ length: 50 }, () => random.below(next));
    const [gone, written] = [some(), [...some(), ...Array.from({ length: 200 }, () => next++)].map(rowOf)];
    input.delete(gone.map((Id) => ({ Id })));
    input.add(written);
    for (const Id of gone) rows.delete(Id);
    for (const row of written) rows.set(row.Id, row);
    await rig.tick();
  }
  for (const row of rows.values()) row.X += 1;
  input.add([...rows.values()]);
  await rig.tick();
  const lines = result.toRows().map(({ Key, Sum, Square, N }) => `${Key} ${Sum} ${Square} ${N}`);
  expect(lines.sort()).toEqual(Array.from(rows.values(), ({ Key, X }) => `${Key} ${X} ${X * X} 1`).sort());
});
