import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

/** Ticket N comes at second N, and ticket 0 in the first cycle. */
const QUEUE = `const queue = timeTable("00:00:01").update("Ticket = i").tail(3);`;

const counts = (added, removed) => `{ added: ${added}, removed: ${removed}, modified: 0, modifiedColumns: [] }`;

async function consoleAfter(duration, script) {
  const rig = await createScriptRig();
  await rig.runFor(duration, script);
  return rig.lines;
}

test.each(["println(String(update), isReplay)", "println(update, isReplay)"])(
  "a function prints updates: %s",
  async (body) => {
    const lines = await consoleAfter("PT4S", `${QUEUE} listen(queue, (update, isReplay) => ${body});`);
    expect(lines).toEqual([0, 0, 0, 1, 1].map((removed) => `${counts(1, removed)} false`));
  },
);

test("an object keeps state between calls", async () => {
  const lines = await consoleAfter(
    "PT3S",
    `${QUEUE}
    class Tally {
      private sum = 0;
      onUpdate(update, isReplay: boolean): void {
        this.sum += update.added().Ticket[0];
        println(this.sum, isReplay);
      }
    }
    listen(queue, new Tally());`,
  );
  expect(lines).toEqual(["0 false", "1 false", "3 false", "6 false"]);
});

test("a merged function is called once in a cycle, with null for a quiet table", async () => {
  const lines = await consoleAfter(
    "PT6S",
    `const trams = timeTable("PT2s").update("Tram = i");
    const buses = timeTable("PT3s").update("Bus = ii");
    mergedListen([trams, buses], (updates) => {
      const [tram, bus] = [updates.get(trams), updates.get(buses)];
      println(tram && tram.added().Tram[0], bus && bus.added().Bus[0]);
    });`,
  );
  expect(lines).toEqual(["0 0", "1 null", "null 1", "2 null", "3 2"]);
});

test("a merged object counts its calls", async () => {
  const lines = await consoleAfter(
    "PT4S",
    `${QUEUE}
    const slowQueue = timeTable("PT2S").update("Ticket = 100 + ii").tail(3);
    mergedListen([queue, slowQueue], {
      calls: 0,
      onUpdate(updates, isReplay) {
        const tickets = [...updates.values()].flatMap((update) => update?.added().Ticket ?? []);
        println(++this.calls, tickets.join(), isReplay);
      },
    });`,
  );
  expect(lines).toEqual(["1 0,100 false", "2 1 false", "3 2,101 false", "4 3 false", "5 4,102 false"]);
});

test("added and removed rows have every column, which is empty when there are none", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT3S",
    `${QUEUE} const heard = []; listen(queue, (update) => heard.push({ came: update.added(), left: update.removed() }));`,
  );
  const row = (second) => ({ Timestamp: [`2024-01-02T14:30:0${second}Z`], Ticket: [second] });
  const none = { Timestamp: [], Ticket: [] };
  expect(JSON.parse(JSON.stringify(rig.get("heard")))).toEqual([
    { came: row(0), left: none },
    { came: row(1), left: none },
    { came: row(2), left: none },
    { came: row(3), left: row(0) },
  ]);
});

test("a large update is read in chunks", async () => {
  const lines = await consoleAfter(
    "PT0.3S",
    `listen(timeTable("PT0.001s").update("N = i"), (update) => {
      for (const { N } of update.addedChunks(40)) println(\`\${N[0]} to \${N.at(-1)}\`);
    });`,
  );
  expect(lines).toEqual(["0 to 0", "1 to 40", "41 to 80", "81 to 100", "101 to 140", "141 to 180", "181 to 200"]);
});

test("a modified row has its old and new values", async () => {
  const lines = await consoleAfter(
    "PT0.3S",
    `listen(timeTable("PT0.1s").update("N = i").lastBy(), (update) => {
      const [before, after] = [update.modifiedPrev().N, update.modified().N];
      println(before.length === 0 ? "first" : \`\${before} became \${after} in \${update.modifiedColumns}\`);
    });`,
  );
  expect(lines).toEqual(["first", "0 became 1 in Timestamp,N", "1 became 2 in Timestamp,N"]);
});

test("timers stop a listener and start it again, and it misses what came between", async () => {
  const lines = await consoleAfter(
    "PT8S",
    `${QUEUE}
    const caller = listen(queue, (update) => println(update.added().Ticket.join()));
    setTimeout(() => caller.stop(), 3000);
    setTimeout(() => caller.start(), 6000);`,
  );
  expect(lines).toEqual(["0", "1", "2", "6", "7", "8"]);
});

test("a listener to a filtered table hears only the cycles that change it", async () => {
  const lines = await consoleAfter(
    "PT6S",
    `${QUEUE} listen(queue.where("Ticket % 2 = 0"), (update) => println(\`+\${update.added().Ticket} -\${update.removed().Ticket}\`));`,
  );
  expect(lines).toEqual(["+0 -", "+2 -", "+ -0", "+4 -", "+ -2", "+6 -"]);
});

test("a filter and a snapshot thin out the calls", async () => {
  const lines = await consoleAfter(
    "PT5S",
    `const busy = timeTable("PT0.5s").update("N = i").tail(5);
    const calm = busy.where("N % 2 = 0").snapshotWhen(timeTable("PT2s").renameColumns("SeenAt = Timestamp"));
    listen(calm, (update) => println(\`+\${update.added().N} -\${update.removed().N} ~\${update.modified().N}\`));`,
  );
  expect(lines).toEqual(["+0 - ~", "+2,4 - ~0", "+6,8 -0,2 ~4"]);
});

test("only a listener that asks for a replay hears of earlier rows, and it does so at once", async () => {
  const lines = await consoleAfter(
    "PT3S",
    `const steps = timeTable("PT0.3s").update("N = i");
    await sleep(2000);
    const named = (name) => (update, isReplay) => println(name, update.added().N.join(), isReplay);
    const handles = [listen(steps, named("plain"), { doReplay: false }), listen(steps, named("replay"), { doReplay: true })];
    for (const handle of handles) handle.stop();`,
  );
  expect(lines).toEqual(["replay 0,1,2,3,4,5,6 true"]);
});

test("a listener that a timer starts replays, and then goes on", async () => {
  const lines = await consoleAfter(
    "PT12S",
    `const even = timeTable("00:00:01").update("N = i").where("N % 2 = 0");
    const show = (update, isReplay) => println(update.added().N.join(), isReplay);
    setTimeout(() => listen(even, show, { doReplay: true }), 10_000);`,
  );
  expect(lines).toEqual(["0,2,4,6,8 true", "10 false", "12 false"]);
});

test.each(["{ dependencies: scores }", "{}"])("another table is up to date in a listener, with %s", async (options) => {
  const lines = await consoleAfter(
    "PT6S",
    `let turn = 0;
    const nextTeam = (): string => ["red", "green", "blue"][turn++ % 3];
    const rounds = timeTable("PT2s").updateView("Round = ii");
    const scores = timeTable("PT2s").update("Team = nextTeam()", "Score = 10 * i").dropColumns("Timestamp").lastBy("Team");
    listen(rounds, (update) => println(update.added().Round[0], scores.view("Score").toColumns().Score.join()), ${options});`,
  );
  expect(lines).toEqual(["0 0", "1 0,10", "2 0,10,20", "3 30,10,20"]);
});

test("an alarm sounds for exactly the high values of a blink table", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT30S",
    `const pressure = timeTable("PT0.33s", { blinkTable: true }).update("Bar = randomDouble(0, 10)").dropColumns("Timestamp");
    const record = blinkToAppendOnly(pressure);
    listen(pressure, (update) => {
      for (const bar of update.added().Bar) if (bar > 9) println(\`High: \${bar}\`);
    });`,
  );
  const high = rig
    .get("record")
    .toColumns()
    .Bar.filter((bar) => bar > 9);
  expect(high.length).toBeGreaterThan(2);
  expect(rig.lines).toEqual(high.map((bar) => `High: ${bar}`));
});
