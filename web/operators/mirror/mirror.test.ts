import { describe, expect, test } from "vitest";
import { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { Temporal } from "../../time/temporal.ts";
import { expectFlatMemory } from "../testing/blink-history.ts";
import { FEED_TYPES, Feed, SHAPES } from "../testing/feed.ts";
import { expectRows, ROUNDS } from "../testing/property.ts";
import { createRandom } from "../testing/random.ts";
import { createRig } from "../testing/rig.ts";
import { validate } from "../testing/validator.ts";
import { buffersOf } from "./delta.ts";
import { imageOf } from "./delta-writer.ts";
import { MirrorReceiver } from "./receiver.ts";
import { MirrorSender } from "./sender.ts";

/** Mirrors tables of one rig in another. Messages wait until they are delivered. */
function link(far, near, tables, onSend = () => {}) {
  const frames = [];
  const answers = [];
  const dropped = [];
  const sender = new MirrorSender(far.engine, (frame) => {
    frames.push(structuredClone(frame, { transfer: [...frame.deltas.values()].flatMap(buffersOf) }));
    onSend();
  });
  const receiver = new MirrorReceiver({
    onApplied: () => answers.push(() => sender.acknowledge()),
    onDropped: (index) => dropped.push(index) && answers.push(() => sender.drop(index)),
  });
  const images = structuredClone(sender.start(tables.map(nodeOf)));
  const mirrors = receiver.start(near.engine, images).map((node) => new Table(node));
  const deliverFrames = () => frames.splice(0).map((frame) => receiver.receive(frame)).length > 0;
  const deliverAnswers = () => answers.splice(0).map((answer) => answer());
  const tick = async () => {
    deliverAnswers();
    await far.tick();
    deliverFrames();
    await near.tick();
  };
  return { mirrors, frames, dropped, receiver, deliverFrames, deliverAnswers, tick };
}

const createRigs = () => Promise.all([createRig(), createRig()]);

const HISTORIES = [
  { scale: 4, cycles: 25, count: 2 * SHAPES.length },
  { scale: 150, cycles: 8, count: SHAPES.length },
  { scale: 3000, cycles: 4, count: 2 },
].flatMap(({ count, ...size }) =>
  Array.from({ length: count * ROUNDS }, (_, index) => ({
    ...size,
    seed: size.scale + index,
    shape: SHAPES[(index + 2) % SHAPES.length],
  })),
);

describe("over random histories, with ends that run at their own pace", () => {
  test("all the mirrors show their originals as of one cycle", async () => {
    for (const { scale, cycles, seed, shape } of HISTORIES) {
      const random = createRandom(seed);
      const [far, near] = await createRigs();
      const feed = new Feed(far, random, shape, scale);
      const { table } = feed;
      const tables = [table, table.sortDescending("Sym", "X"), table.view("Key", "Sym", "N").groupBy("Key")];
      const read = () => tables.map((original) => original.toRows());
      let sent = read();
      let shown = sent;
      const { mirrors, frames, deliverFrames, deliverAnswers } = link(far, near, tables, () => {
        sent = read();
      });
      const checks = mirrors.map(validate);
      expect(mirrors.map((mirror) => nodeOf(mirror).kind)).toEqual(tables.map((original) => nodeOf(original).kind));
      for (let cycle = 0; cycle < cycles + 2; cycle++) {
        const isCatchingUp = cycle >= cycles;
        if (!isCatchingUp) feed.step();
        await far.tick();
        expect(frames.length).toBeLessThanOrEqual(1);
        if ((isCatchingUp || random.chance(0.5)) && deliverFrames()) shown = sent;
        await near.tick();
        if (isCatchingUp || random.chance(0.6)) deliverAnswers();
        far.engine.stats();
        near.engine.stats();
        for (const [index, mirror] of mirrors.entries()) {
          expectRows(mirror.toRows(), shown[index], `seed ${seed}, ${shape}, cycle ${cycle}, table ${index}`);
          checks[index]();
        }
      }
      deliverFrames();
      await near.tick();
      for (const [index, rows] of read().entries()) expectRows(mirrors[index].toRows(), rows, `seed ${seed}, the end`);
    }
  });

  test("a blink mirror shows every row once, in order", async () => {
    for (const { scale, cycles, seed } of HISTORIES) {
      const random = createRandom(seed);
      const [far, near] = await createRigs();
      const feed = new Feed(far, random, "static", scale);
      const { table, publisher } = far.tablePublisher("Rows", FEED_TYPES);
      const { mirrors, deliverFrames, deliverAnswers } = link(far, near, [table]);
      const check = validate(mirrors[0]);
      const [published, seen] = [[], []];
      for (let cycle = 0; cycle < cycles + 3; cycle++) {
        const isCatchingUp = cycle >= cycles;
        const rows = feed.freshRows(isCatchingUp ? 0 : random.below(scale));
        publisher.add(rows);
        published.push(...rows);
        await far.tick();
        far.engine.stats();
        if (isCatchingUp || random.chance(0.5)) deliverAnswers();
        if (isCatchingUp || random.chance(0.5)) deliverFrames();
        await near.tick();
        seen.push(...mirrors[0].toRows());
        check();
      }
      expect(mirrors[0].isBlink()).toBe(true);
      expectRows(seen, published, `seed ${seed}`);
    }
  });
});

test("every type, and a table's formats, arrive in a runtime with other codes and zone numbers", async () => {
  const [far, near] = await createRigs();
  near.emptyTable(1).update("S = `other`", "Z = toZonedDateTime(now(), 'Europe/Paris')");
  const object = { at: Temporal.Instant.from("2024-01-02T00:00Z"), tags: new Set(["a"]) };
  const table = far
    .newTable({ O: [object, 1n, null], Nested: [[["a"], []], null, [[null, "b\uffff\ud800", ""]]] })
    .update(
      "B = (byte) i",
      "H = (short) i",
      "F = (float) i / 3",
      "C = 'x'",
      "Is = i == 1 ? null : i == 0",
      "T = now() + i",
      "Z = i == 1 ? null : toZonedDateTime(T, i == 0 ? 'Asia/Tokyo' : 'ET')",
      "Zone = Z == null ? null : Z.getZone()",
      "Day = toLocalDate(T, 'ET')",
      "Weekday = Day.getDayOfWeek()",
      "Span = 'PT1S'",
      "Months = 'P2M'",
    )
    .formatColumns("F = Decimal(`0.0`)", "B = i > 0 ? RED : BLUE");
  const tables = [table, table.view("Z", "Zone", "O", "Nested").groupBy()];
  const { mirrors, receiver } = link(far, near, tables);
  const contents = (source) => {
    const { columns, rows } = nodeOf(source);
    const show = (_, value) => (typeof value === "bigint" || value instanceof Set ? [...[value].flat()].join() : value);
    return Array.from(columns, ([name, column]) => [
      name,
      column.type,
      JSON.stringify(readValues(column, rows, false), show),
    ]);
  };
  expect(mirrors.map(contents)).toEqual(tables.map(contents));
  const [copy] = mirrors[0].toColumns().O;
  expect([copy === object, copy.at.equals(object.at), copy.tags]).toEqual([false, true, object.tags]);
  expect([receiver.isIdle, near.engine.stats().nodes]).toEqual([true, 0]);
});

test("a delta has each distinct value once, and only the columns that changed", async () => {
  const [far, near] = await createRigs();
  const { columns } = imageOf(nodeOf(far.emptyTable(20_000).update("S = `s` + i % 5000"))).rows;
  expect(new Int32Array(columns[0].values.dictionary.lengths)).toHaveLength(5000);

  const input = far.inputTable(far.emptyTable(1000).update("K = i", "X = 0"), { keyCols: "K" });
  const { frames } = link(far, near, [input]);
  await far.tick();
  expect(frames).toEqual([]);
  input.add([{ K: 7, X: 1 }]);
  await far.tick();
  expect(frames[0].deltas.get(0).columns.map(({ values }) => values.cells.byteLength)).toEqual([0, 4]);
});

test("memory stays flat at both ends, and at the sender's when nothing is acknowledged", async () => {
  const [far, near] = await createRigs();
  const { table, publisher } = far.tablePublisher("Rows", { S: "String" });
  const publish = (cycle) => publisher.add({ S: Array.from({ length: 50 }, (_, row) => `${cycle} ${row}`) });
  const ring = far.ringTable(table, 200).sort("S");
  const { mirrors, tick } = link(far, near, [ring, table]);
  await expectFlatMemory({ ...near, tick }, publish);
  for (const mirror of mirrors) nodeOf(mirror).release();
  await tick();
  link(far, near, [ring]);
  await expectFlatMemory(far, publish);
});

test("a failure, or a value that cannot be copied, fails only its own mirror", async () => {
  const [far, near] = await createRigs();
  const input = far.inputTable({ X: "int", O: "Object" });
  const tables = [input.view("X").update("Y = 1 % X"), input, input.view("X")];
  const { mirrors, dropped, tick } = link(far, near, tables);
  input.add([{ X: 0, O: () => {} }]);
  await tick();
  expect(mirrors[0].error.message).toBe(tables[0].error.message);
  expect(mirrors[1].error.message).toBe(
    'The column "O" cannot be mirrored: a function cannot be copied to another thread.',
  );
  input.add([{ X: 1, O: null }]);
  await tick();
  expect([mirrors[2].toColumns(), dropped]).toEqual([{ X: [0, 1] }, [0, 1]]);
});

test("a mirror that is released with a delta waiting does not hold up the others", async () => {
  const [far, near] = await createRigs();
  const input = far.inputTable({ X: "int" });
  const { mirrors, receiver, deliverFrames, tick } = link(far, near, [input, input.where("X > 0")]);
  input.add([{ X: 0 }]);
  await far.tick();
  deliverFrames();
  nodeOf(mirrors[0]).release();
  input.add([{ X: 1 }]);
  await tick();
  expect([mirrors[1].toColumns(), receiver.isIdle]).toEqual([{ X: [1] }, false]);
});
