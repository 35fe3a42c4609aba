import { createRuntime, type InputTable, type Runtime, type RuntimeStats, type Table } from "tickpad";

const runtime: Runtime = await createRuntime({ clock: "manual" });
await runtime.run(`
  ticks = timeTable("PT1S").view("X = i");
  limits = inputTable({ X: "int" });
  far = await runInWorker(() => emptyTable(1).update("X = 7"));
  copy = await readParquet(await far.toParquet());`);
const odd: Table = runtime.get("ticks").where("X % 2 == 1").whereNotIn(runtime.get("limits"), "X");
await runtime.advance("PT5S");
const before: unknown = odd.toColumns();
runtime.get<InputTable>("limits").add([{ X: 1 }]);
await runtime.advance("PT2S");
const { cycles }: RuntimeStats = runtime.stats();
console.log(JSON.stringify([before, odd.toColumns(), runtime.get("copy").toRows(), cycles]));
await runtime.close();
