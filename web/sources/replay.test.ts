import { expect, test } from "vitest";
import { createRandom } from "../operators/testing/random.ts";
import { createRig } from "../operators/testing/rig.ts";
import { validate } from "../operators/testing/validator.ts";
import { flatWork } from "../operators/testing/work.ts";

const at = (millis) => new Date(millis);

test("each cycle appends the rows that the replay clock has reached", async () => {
  for (let seed = 0; seed < 16; seed++) {
    const random = createRandom(seed);
    const { TableReplayer, newTable, advance } = await createRig();
    const times = Array.from({ length: [0, 1, 30, 5000][seed % 4] }, () => random.below(60) * 50).sort((a, b) => a - b);
    const recorded = newTable(
      { N: times, T: times.map((time) => BigInt(time) * 1_000_000n) },
      { types: { T: "long" } },
    );
    const [start, end, wait] = [random.below(10) * 100, 1000 + random.below(20) * 100, random.below(3)];
    const replayer = new TableReplayer(at(start), at(end));
    const table = replayer.addTable(recorded, "T");
    const checkUpdates = validate(table);
    for (let cycle = 0; cycle < 30; cycle++) {
      if (cycle >= wait) replayer.start();
      const clock = Math.min(start + Math.max(cycle - wait, 0) * 100, end);
      expect(table.toColumns().N.join(), `seed ${seed}, cycle ${cycle}`).toBe(times.filter((t) => t <= clock).join());
      checkUpdates();
      await advance("PT0.1S");
    }
  }
});

flatWork("a replay", {
  appendOnly: true,
  query: (t, { Replayer }) => new Replayer("2024-01-01T01:00Z", "2024-02-01T00:00Z").replay(t, "Time"),
});

test("a ticking table is frozen at the call, and shutdown stops the clock", async () => {
  const { Replayer, inputTable, newTable, advance } = await createRig();
  const source = inputTable(newTable({ T: [at(1000), at(2000), at(4000)] }));
  const replayer = new Replayer(at(0), at(9000));
  const table = replayer.replay(source, "T");
  source.add({ T: [at(1500)] });
  replayer.start();
  await advance("PT2S");
  replayer.shutdown();
  replayer.start();
  await advance("PT5S");
  expect(table.toColumns().T.map((time) => time.epochMilliseconds)).toEqual([1000, 2000]);
  expect(table.columns).toEqual(source.columns);
});

test("the times must be there and must not decrease", async () => {
  const { Replayer, emptyTable, newTable } = await createRig();
  const replayer = new Replayer(at(0), at(1));
  expect(() => replayer.replay(newTable({ T: [at(1), null] }), "T")).toThrow('"T" is null in row 1');
  const dip = emptyTable(5000).update("T = ii == 4097 ? 0L : ii");
  expect(() => replayer.replay(dip, "T")).toThrow('"T" decreases in row 4097');
  expect(() => replayer.replay(newTable({ T: [1] }), "T")).toThrow(/must be Instant or long, but is double/);
  expect(() => new Replayer(at(1), at(0))).toThrow(/cannot end before it starts/);
});
