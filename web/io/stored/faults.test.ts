import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import xxhash from "xxhash-wasm";
import { nodeOf } from "../../api/table/table-handle.ts";
import { fuzz } from "../../operators/testing/fuzz.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { until } from "../feeds/testing/feed-rig.ts";
import { withReplayed } from "./replay.ts";
import { SegmentCodec } from "./segment.ts";
import { createStore, NOTES, ORDERS } from "./testing/store-rig.ts";

const THREE_SAVES = `${NOTES}; for (const Id of [1, 2, 3]) { t.add([{ Id, Note: "row" }]); await t.saved(); }`;
const disk = process.getBuiltinModule("node:fs/promises");

function spyOn(name, replacement) {
  const original = disk[name];
  const spy = vi.spyOn(disk, name).mockImplementation((...args) => replacement(original, ...args));
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("any changed or missing byte names its segment, and the other rows can still be had", async () => {
  const { open, files } = createStore();
  const rig = await open(THREE_SAVES);
  for (const [file, left] of [
    [files()[2], [1, 3]],
    [files()[3], [1, 2]],
  ]) {
    const whole = readFileSync(file);
    const places = Array.from({ length: Math.ceil(whole.length / 7) }, (_, index) => whole.length - 1 - index * 7);
    const flipped = places.map((at) => whole.map((byte, index) => byte ^ Number(index === at)));
    for (const bytes of [...flipped, ...[0, 10, 30, -1].map((end) => whole.subarray(0, end))]) {
      writeFileSync(file, bytes);
      await expect(rig.run(NOTES)).rejects.toThrow(`Its segment ${file} is damaged`);
    }
    await rig.run('rest = await readStoredTable("t", { skipDamaged: true })');
    expect([rig.get("rest").toColumns().Id, rig.lines.pop()]).toEqual([left, expect.stringContaining(file)]);
    writeFileSync(file, whole);
  }
  rmSync(files()[2]);
  await expect(rig.run(NOTES)).rejects.toThrow(`Its segment 3, which comes before ${files()[2]}, is missing.`);
});

test("a segment of a later version says so, and a draft that was cut short is no part of the table", async () => {
  const { open, files, folder } = createStore();
  await (await open(THREE_SAVES)).close();
  writeFileSync(`${folder}/t/killed.draft`, "TPST");
  expect((await open(NOTES)).t.size).toBe(3);
  writeFileSync(files()[3], readFileSync(files()[3]).fill(2, 4, 5));
  await expect(open(NOTES)).rejects.toThrow("version 2, which only a newer Tickpad could have written");
});

test("a full disk is shown and rejects saved(), harms nothing, and is got over", async () => {
  const { open, files } = createStore();
  const { t, lines, advance } = await open(THREE_SAVES);
  const before = files();
  const full = spyOn("open", async (original, ...args) => {
    const handle = await original(...args);
    handle.sync = () => Promise.reject(Object.assign(new Error("No space"), { code: "ENOSPC" }));
    return handle;
  });
  for (const Id of [4, 5]) {
    t.add([{ Id, Note: "late" }]);
    await expect(t.saved()).rejects.toThrow(/"t" are not saved. The disk of .+ is full.$/);
  }
  await advance(0);
  const stall = () => nodeOf(t).engine.stalls.of(nodeOf(t));
  expect([t.size, files(), lines.length, stall().state]).toEqual([5, before, 1, "unsaved"]);
  expect((await open(NOTES)).t.size).toBe(3);
  full.mockRestore();
  await t.saved();
  expect([stall(), lines[1], (await open(NOTES)).t.size]).toEqual([null, 'The stored table "t" is saved again.', 5]);
});

test("rows that a released table could not save still count as lost", async () => {
  const { t, get } = await createStore().open(
    `scope = new LivenessScope(); await scope.open(async () => { ${NOTES} })`,
  );
  const { engine } = nodeOf(t);
  spyOn("link", () => Promise.reject(Object.assign(new Error("No space"), { code: "ENOSPC" })));
  t.add([{ Id: 1, Note: "late" }]);
  const saving = t.saved();
  get("scope").release();
  await expect(saving).rejects.toThrow("is full");
  await new Promise(setImmediate);
  expect([...engine.outside].some(({ hasUnsaved }) => hasUnsaved)).toBe(true);
});

test("a segment whose folder could not be flushed stays, if another writer has built on it", async () => {
  const { open, folder } = createStore();
  const [unlucky, other] = [await open(NOTES), await open(NOTES)];
  const failing = spyOn("open", async (original, ...args) => {
    if (args[0] !== join(folder, "t")) return original(...args);
    failing.mockRestore();
    other.t.add([{ Id: 2, Note: "on top" }]);
    await other.t.saved();
    throw Object.assign(new Error("Too many open files"), { code: "EMFILE" });
  });
  unlucky.t.add([{ Id: 1, Note: "first" }]);
  await unlucky.t.saved();
  expect((await open(NOTES)).t.toColumns().Id).toEqual([1, 2]);
});

test("a writer that stalls while another compacts does not take a number that is free again", async () => {
  const { open, files } = createStore();
  const [slow, quick] = [await open(ORDERS), await open(ORDERS)];
  let resume = null;
  const stalling = spyOn("link", async (original, ...args) => {
    stalling.mockRestore();
    await new Promise((resolve) => {
      resume = resolve;
    });
    return original(...args);
  });
  slow.t.add([{ Id: -1, Note: "slow" }]);
  await until(() => resume);
  await quick.run('for (let Id = 0; Id < 40; Id++) { t.add([{ Id, Note: "quick" }]); await t.saved(); }');
  expect(files().filter((file) => file.endsWith("002.segment"))).toEqual([]);
  resume();
  await slow.t.saved();
  expect((await open(ORDERS)).t.size).toBe(41);
});

fuzz("a segment with a forged checksum", 400, async () => {
  const rig = await createScriptRig();
  await rig.run("t = emptyTable(0)");
  const { engine } = nodeOf(rig.get("t"));
  const hashes = await xxhash();
  const codec = new SegmentCodec(engine.wasm, hashes);
  const sample = readFileSync(new URL("testing/version-1/types/000000000002.segment", import.meta.url));
  return {
    engine,
    generate: (random) => [
      random.chance(0.5) ? 16 + random.below(sample.length - 16) : sample.length - 1 - random.below(250),
      random.pick([0, 1, 48, 57, 127, 255]),
    ],
    parse([at, byte]) {
      const bytes = Buffer.from(sample).fill(byte, at, at + 1);
      bytes.writeBigUInt64LE(hashes.h64Raw(bytes.subarray(16)), 8);
      const { shape, edits } = codec.read(bytes, 2);
      withReplayed(engine, shape, edits, ({ rows }) => rows.size);
    },
    isRefusal: ({ message }) => /^(its?|an?) |cannot name a column|zone/i.test(message),
  };
});
