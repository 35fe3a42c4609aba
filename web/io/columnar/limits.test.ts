import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { Zstd } from "@hpcc-js/wasm-zstd";
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { craft, dataPage, field, ints } from "../parquet/testing/craft.ts";
import { createFileRig, fixture, valuesOf } from "./testing/file-rig.ts";

const { readArrow, readParquet, emptyTable } = await createFileRig();
const { engine } = nodeOf(emptyTable(0));
const zstd = await Zstd.load();

const MB = 2 ** 20;
const MORE = "Its column a is damaged: its compressed data unpacks to more than its stated size.";
const LESS = "Its column a is damaged: its compressed data is too short.";

/** The read fails before it has taken much memory, and the runtime goes on. */
async function expectRefusal(read, bytes, message) {
  const { memory } = engine.wasm.kernels;
  const size = memory.buffer.byteLength;
  await expect(read(bytes)).rejects.toThrow(message);
  expect(memory.buffer.byteLength - size).toBeLessThan(64 * MB);
  expect(valuesOf(await readParquet(await emptyTable(2).update("N = i").toParquet()))).toEqual({ N: [0, 1] });
}

/** A file of two ints, whose page says that it unpacks to `size`. */
const packed = (codec, body, size) =>
  craft([field("REQUIRED", "a")], 2, [[dataPage(2, body, { size })]], { fault: () => ({ codec }) });

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

/** A Zstandard frame that states no size, as a streaming writer makes it. A block is its kind, size and content. */
function frame(blocks, window = 0x58) {
  const parts = blocks.flatMap(([kind, size, content], index) => [
    ints((size << 3) | (kind << 1) | Number(index === blocks.length - 1)).subarray(0, 3),
    content,
  ]);
  return Buffer.concat([ints(0xfd2fb528), Buffer.of(0, window), ...parts]);
}
const raw = (bytes) => [0, bytes.length, bytes];
const zeroFrame = (size) => frame(Array(size / 2 ** 17).fill([1, 2 ** 17, Buffer.of(0)]));

describe("a Parquet page", () => {
  test.each(["SNAPPY", "GZIP", "ZSTD", "BROTLI", "LZ4", "LZ4_RAW"])("in %s that claims 2 GB is refused", (codec) =>
    expectRefusal(
      readParquet,
      packed(codec, ints(1, 2), 2e9),
      "Its column a is too large to read: a page of 8 bytes unpacks to 2,000,000,000, and the limit is 1 GB.",
    ),
  );

  test.each([
    ["GZIP", () => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 * MB))))],
    ["ZSTD", () => zeroFrame(4096 * MB)],
    ["BROTLI", () => brotli(Buffer.alloc(128 * MB))],
  ])("in %s stops unpacking at its stated size", (codec, body) =>
    expectRefusal(readParquet, packed(codec, body(), 8), MORE),
  );

  test.each([
    ["GZIP", gzipSync],
    ["ZSTD", (bytes) => zstd.compress(bytes)],
    ["BROTLI", brotli],
  ])("in %s must unpack to all of its stated size, and no more", async (codec, compress) => {
    expect(valuesOf(await readParquet(packed(codec, compress(ints(1, 2)), 8)))).toEqual({ a: [1, 2] });
    await expectRefusal(readParquet, packed(codec, compress(ints(1)), 8), LESS);
    await expectRefusal(readParquet, packed(codec, compress(ints(1)), 1000 * MB), LESS);
    await expectRefusal(readParquet, packed(codec, compress(ints(1, 2, 3)), 8), "Its column a is damaged");
  });

  test.each([
    ["a window of 2 GB", [frame([raw(ints(1)), raw(ints(2))], 0xa7)]],
    ["several frames", [zstd.compress(ints(1)), ints(0x184d2a51, 4, 9), frame([raw(ints(2))])]],
  ])("in ZSTD is read with %s", async (_, parts) => {
    expect(valuesOf(await readParquet(packed("ZSTD", Buffer.concat(parts), 8)))).toEqual({ a: [1, 2] });
  });

  test("in ZSTD is read from frames of many compressed blocks", async () => {
    const values = Int32Array.from({ length: 200_000 }, (_, row) => (row * row) % 1009);
    const bytes = new Uint8Array(values.buffer);
    const body = Buffer.concat([zstd.compress(bytes.subarray(0, 300_001)), zstd.compress(bytes.subarray(300_001))]);
    const pages = [dataPage(values.length, body, { size: bytes.length })];
    const file = craft([field("REQUIRED", "a")], values.length, [pages], { fault: () => ({ codec: "ZSTD" }) });
    expect((await readParquet(file)).where("a == (ii * ii) % 1009").size).toBe(values.length);
  });

  /** Levels that are one run of zeros. */
  const zeros = (count) => Buffer.concat([ints(varint(count * 2).length + 1), Buffer.of(...varint(count * 2), 0)]);

  test("of a few bytes that holds 500 million nulls is refused", () =>
    expectRefusal(
      readParquet,
      craft([field("OPTIONAL", "a")], 5e8, [[dataPage(5e8, zeros(5e8))]]),
      "Its column a is too large to read: a page has 500,000,000 values, and the limit is 134,217,728.",
    ));

  test("is refused with others whose lists are too long together", () =>
    expectRefusal(
      readParquet,
      craft([field("REPEATED", "a")], 1, [Array(5).fill(dataPage(1e8, Buffer.concat([zeros(1e8), zeros(1e8)])))]),
      "Its column a is too large to read: a row group has 500,000,000 values",
    ));

  test("is refused with others whose rows do not fit in memory", () =>
    expectRefusal(
      readParquet,
      craft([field("OPTIONAL", "a")], 2e9, [Array(2000).fill(dataPage(1e6, zeros(1e6)))]),
      "Out of memory: 2,000,000,000 rows take 7.5 GB here.",
    ));

  test("whose texts each repeat the one before is refused if they make over 1 GB", () => {
    const count = 60_000;
    // One block of differences that are all the same, and so take no bits.
    const deltas = (first, step) => [...varint(65_536), 1, ...varint(count), first * 2, step * 2, 0];
    const body = Buffer.concat([Buffer.of(...deltas(0, 1), ...deltas(1, 0)), Buffer.alloc(count, "x")]);
    const pages = [dataPage(count, body, { encoding: "DELTA_BYTE_ARRAY" })];
    const file = craft([field("REQUIRED", "a", { type: "BYTE_ARRAY" })], count, [pages]);
    return expectRefusal(readParquet, file, "a page's text of 60,000 bytes unpacks to 1,800,030,000");
  });
});

describe("an Arrow batch", () => {
  test.each([
    ["pyarrow.zstd.arrows", 0xfd2fb528],
    ["pyarrow.lz4.arrow", 0x184d2204],
  ])("of %s with a buffer that claims 5 GB is refused", (name, magic) => {
    const bytes = fixture(name);
    bytes.writeBigInt64LE(5_000_000_000n, bytes.indexOf(ints(magic)) - 8);
    return expectRefusal(readArrow, bytes, /Its column \w+ is too large to read: a batch of .* the limit is 1 GB\./);
  });

  test("with a buffer that unpacks to 4 GB is refused", () => {
    const bomb = zeroFrame(4096 * MB);
    // The writer wants a codec's output to be smaller than its input, and to look like Zstandard.
    arrow.compressionRegistry.set(arrow.CompressionType.ZSTD, { encode: () => bomb });
    const table = arrow.tableFromArrays({ a: new Int32Array(50_000) });
    const writer = new arrow.RecordBatchStreamWriter({ compressionType: arrow.CompressionType.ZSTD });
    return expectRefusal(readArrow, writer.writeAll(table).toUint8Array(true), MORE);
  });

  const nulls = (length) => arrow.makeData({ type: new arrow.Null(), length });
  const streamOf = (data) => arrow.tableToIPC(new arrow.Table({ a: arrow.makeVector(data) }));

  test("of two billion nulls is refused", () =>
    expectRefusal(readArrow, streamOf(nulls(2e9)), "Out of memory: 2,000,000,000 rows take 7.5 GB here."));

  test("with a list of 500 million nulls is refused", () => {
    const type = new arrow.List(new arrow.Field("item", new arrow.Null(), true));
    const list = arrow.makeData({ type, length: 1, valueOffsets: Int32Array.of(0, 5e8), child: nulls(5e8) });
    return expectRefusal(readArrow, streamOf(list), /Its column a is too large to read: .* 500,000,000 values/);
  });
});
