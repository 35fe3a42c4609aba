import fc from "fast-check";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { expect, test } from "vitest";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import { Bytes } from "./bytes.ts";
import { createCells } from "./cells.ts";
import { decodeRuns, encodeRun, isRepeated } from "./encodings.ts";

const createOwner = async () => new MemoryOwner((await createRig({}, 1, CHECKED_KERNELS)).engine.wasm);
const repeats = fc
  .array(fc.tuple(fc.uint8Array({ maxLength: 300, size: "max" }), fc.nat(20), fc.nat(150)), { maxLength: 30 })
  .map((parts) =>
    Buffer.concat(
      parts.flatMap(([bytes, period, length]) => [
        bytes,
        Buffer.alloc(length, Buffer.of(0, ...bytes.subarray(0, period))),
      ]),
    ),
  );

test("Snappy agrees with another library in both directions", async () => {
  const owner = await createOwner();
  const samples = fc.sample(repeats, { numRuns: 60, seed: 1 });
  for (const data of [Buffer.alloc(0), Buffer.alloc(70_000), ...samples, Buffer.concat(samples)]) {
    const theirs = snappyCompress(data);
    const ours = Bytes.copyOf(owner, data).packSnappy().view().slice();
    expect(ours.length).toBeLessThan(theirs.length * 1.05 + 32);
    const unpacked = Buffer.alloc(data.length);
    snappyUncompress(ours, unpacked);
    expect(unpacked.equals(data)).toBe(true);
    expect(data.equals(Bytes.copyOf(owner, theirs).decompress("snappy", data.length).view())).toBe(true);
    owner.clear();
  }
});

test("damaged Snappy stays inside its buffers", async () => {
  const owner = await createOwner();
  const data = Buffer.concat(fc.sample(repeats, { numRuns: 3, seed: 2 }));
  const packed = snappyCompress(data);
  for (let place = 0; place < Math.min(packed.length, 600); place++) {
    const damaged = Bytes.copyOf(owner, packed.with(place, (place * 37) & 255));
    expect(damaged.unpackInto("snappy", Bytes.zeroed(owner, data.length))).toBeLessThanOrEqual(data.length);
    owner.clear();
  }
});

test("runs of every bit width come back", async () => {
  const owner = await createOwner();
  for (let bitWidth = 1; bitWidth <= 32; bitWidth++) {
    const ints = Int32Array.from(
      { length: 35 + bitWidth },
      (_, row) => Math.imul(row + 1, 0x9e3779b1) >>> (32 - bitWidth),
    );
    const cells = createCells(owner, Storage.Int32, ints.length);
    Bytes.of(cells).view().set(new Uint8Array(ints.buffer));
    const decoded = decodeRuns(encodeRun(cells, bitWidth), bitWidth, ints.length);
    expect(new Int32Array(Bytes.of(decoded).view().slice().buffer)).toEqual(ints);
  }
});

test.each([
  [[10, 1], true],
  [[12, 1], true],
  [[8, 1, 2, 1], false],
  [[10, 0], false],
  [[11, 1], false],
  [[10], false],
])("whether the runs %j are known to be five ones: %s", async (runs, expected) => {
  expect(isRepeated(Bytes.copyOf(await createOwner(), Uint8Array.from(runs)), 1, 5, 1)).toBe(expected);
});
