import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

const FEED = `
  const { table: drops, publisher } = tablePublisher("Rain", { Gauge: "int", Millimetres: "double" }, {
    onShutdown: () => println("The feed has closed."),
  });
  const record = blinkToAppendOnly(drops);
  const depth = 0.5;
  async function pour() {
    for (let gauges = 1; gauges <= 3; gauges++) {
      publisher.add(emptyTable(gauges).update("Gauge = i", "Millimetres = depth * i"));
      await sleep(1000);
    }
  }`;

test.each([
  ["with no context", "pour();"],
  ["from a timer", "setTimeout(pour, 0);"],
  ["in the systemic context", "getExecCtx().run(pour);"],
  ["bound to it", "setTimeout(getExecCtx().bind(pour), 0);"],
  ["in a block that opens it", "const home = getExecCtx(); (async () => { using _ = home.open(); await pour(); })();"],
])("a background task publishes tables %s", async (_, start) => {
  const rig = await createScriptRig();
  await rig.runFor("PT1.5S", FEED + start);
  expect(rig.get("record").toColumns().Gauge).toEqual([0, 0, 1]);
  await rig.advance("PT3S");
  expect(rig.get("record").toColumns()).toEqual({ Gauge: [0, 0, 1, 0, 1, 2], Millimetres: [0, 0, 0.5, 0, 0.5, 1] });
  expect(rig.lines).toEqual([]);
  await rig.run(`publisher.publishFailure(new Error("Dry."));`);
  expect(rig.lines).toEqual(["The feed has closed."]);
});

test("a task keeps its own context across awaits, while the script keeps the systemic one", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT3S",
    `${FEED}
    ExecutionContext.create({ scope: { depth: 2.5 } }).run(pour);
    await sleep(1500);
    println(emptyTable(1).update("X = depth").toColumns().X[0]);`,
  );
  expect(rig.get("record").toColumns().Millimetres).toEqual([0, 0, 2.5, 0, 2.5, 5]);
  expect(rig.lines).toEqual(["0.5"]);
});

test("a context that lacks a variable is named in the error", async () => {
  const rig = await createScriptRig();
  await expect(rig.run(`${FEED} await ExecutionContext.create({ name: "bare" }).run(pour);`)).rejects.toThrow(
    /depth.*"bare"/s,
  );
});

test("a transform runs in its context for partitions that come later", async () => {
  const rig = await createScriptRig();
  await rig.run(`
    let zone = "PT";
    const pacific = ExecutionContext.create({ freezeVars: "zone" });
    const visits = inputTable({ Door: "String", At: "Instant" });
    const withLatestDay = (door) =>
      pacific.run(() =>
        door.updateBy(CumMax("Latest = At")).updateView("Day = formatDate(Latest, timeZone(zone))").dropColumns("Latest"),
      );
    const days = visits.partitionBy("Door").transform(withLatestDay).merge();
    visits.add({ Door: ["front", "front"], At: ["2024-03-02T09:00Z", "2024-03-01T09:00Z"] });`);
  await rig.advance("PT1S");
  await rig.run(`zone = "UTC"; visits.add([{ Door: "back", At: "2024-03-05T03:00Z" }]);`);
  await rig.advance("PT1S");
  expect(rig.get("days").view("Door", "Day").toColumns()).toEqual({
    Door: ["front", "front", "back"],
    Day: ["2024-03-02", "2024-03-02", "2024-03-04"],
  });
});

test("generators that a loop makes each keep that turn's variables", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT2S",
    `const multiples = [];
    for (factor of [2, 3]) {
      const execCtx = ExecutionContext.create({ freezeVars: ["factor"] });
      const generate = () => emptyTable(1).update("X = factor * secondOfMinute(now(), 'UTC')");
      multiples.push(functionGeneratedTable(generate, { refreshIntervalMs: 1000, execCtx }));
    }`,
  );
  expect(rig.get("multiples").map((table) => table.toRows())).toEqual([[{ X: 4 }], [{ X: 6 }]]);
});

test("two workloads have their own functions and their own permitted operations", async () => {
  const rig = await createScriptRig();
  await rig.run(`
    const shop = ExecutionContext.create({ library: { price: (cost) => cost * 2 } });
    const audit = ExecutionContext.create({ name: "audit", library: { price: (cost) => cost }, allow: "view" });
    const quote = () => emptyTable(3).view("Price = (int) price(i)");
    println(shop.run(quote).toColumns().Price.join(), audit.run(quote).toColumns().Price.join());`);
  expect(rig.lines).toEqual(["0,2,4 0,1,2"]);
  await expect(rig.run("audit.run(() => quote().reverse());")).rejects.toThrow(`"audit" does not allow reverse`);
  await expect(rig.run("quote();")).rejects.toThrow("price");
});

test("a second graph ticks at its own rate, and does not mix with the first", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT4S",
    `const hourglass = new UpdateGraph({ name: "hourglass", cycle: "PT2S" });
    const slow = ExecutionContext.create({ updateGraph: hourglass }).run(() => timeTable(now(), "PT0.5S"));
    listen(slow, (update) => println(secondOfMinute(now(), "UTC"), update.added().Timestamp.length));`,
  );
  expect(rig.lines).toEqual(["2 4", "4 4"]);
  await expect(rig.run(`merge(slow, timeTable("PT1S"));`)).rejects.toThrow(/hourglass.*main|main.*hourglass/);
});
