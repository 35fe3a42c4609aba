import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { createFileRig, fixture, valuesOf } from "./testing/file-rig.ts";

const { readArrow, readParquet, emptyTable, livenessScope } = await createFileRig();
const { engine } = nodeOf(emptyTable(0));
const usedBytes = () => engine.stats().usedBytes;

const large = emptyTable(140_000).update("N = ii", "S = `k` + i % 100");

/** The error of a read, if it has one. Its table is released. */
const errorOf = (read, bytes) =>
  livenessScope(() =>
    read(bytes).then(
      (table) => void table.toColumns(),
      (error) => error,
    ),
  );

describe.each([
  ["duckdb.snappy.v1.parquet", readParquet],
  ["pyarrow.encodings.parquet", readParquet],
  ["duckdb.zstd.v2.parquet", readParquet],
  ["pandas/types.parquet", readParquet],
  ["pyarrow.lz4.arrow", readArrow],
  ["views.arrow", readArrow],
])("%s", (name, read) => {
  const bytes = fixture(name);

  test("is refused when cut short", async () => {
    for (let size = 8; size < bytes.length; size += 211) {
      await expect(read(bytes.subarray(0, size))).rejects.toThrow("It is cut short or damaged");
    }
  });

  test("with a changed byte is read or refused, and leaves no memory behind", async () => {
    const before = valuesOf(await read(bytes));
    const used = usedBytes();
    const messages = [];
    for (let place = 8; place < bytes.length; place += Math.ceil(bytes.length / 60)) {
      const error = await errorOf(read, bytes.with(place, bytes[place] ^ 0xff));
      if (error !== undefined) messages.push(error.message);
    }
    expect(messages.length).toBeGreaterThan(5);
    expect(messages.filter((message) => !/^Cannot read the file\. Its? /.test(message))).toEqual([]);
    expect(usedBytes()).toBeLessThanOrEqual(used);
    expect(valuesOf(await read(gzipSync(bytes)))).toEqual(before);
  });
});

test("a changed value fails its page's checksum", async () => {
  const bytes = Buffer.from(await emptyTable(1).update("Sym = `ACME`").toParquet());
  bytes.write("B", bytes.indexOf("ACME"));
  await expect(readParquet(bytes)).rejects.toThrow("Its column Sym is damaged: a page does not match its checksum.");
});

test("a stream that ends inside a batch is refused", async () => {
  const bytes = fixture("pyarrow.zstd.arrows");
  for (const size of [6, 100, bytes.length >> 1, bytes.length - 9]) {
    await expect(readArrow(bytes.subarray(0, size))).rejects.toThrow("It is cut short or damaged");
  }
});

test("a file of another kind is named", async () => {
  await expect(readArrow(fixture("edges.parquet"))).rejects.toThrow("It is a Parquet file, which readParquet reads.");
  await expect(readParquet(fixture("views.arrow"))).rejects.toThrow("It is an Arrow file, which readArrow reads.");
  for (const read of [readArrow, readParquet]) {
    await expect(read(new Blob(["Sym,Size\nA,1\n"]))).rejects.toThrow(/It is not an? (Arrow|Parquet) file.*readCsv/);
    await expect(read(new Blob([]))).rejects.toThrow("It is empty.");
  }
});

describe.each([
  ["Arrow", () => large.toArrow(), readArrow],
  ["Parquet", () => large.toParquet(), readParquet],
])("%s", (_, write, read) => {
  /** Records the progress of the next job, and cancels it at `limit`. */
  function watchTask(limit) {
    const fractions = [];
    const end = vi.fn();
    const spy = vi.spyOn(engine.host, "startTask").mockImplementationOnce((_label, cancel) => ({
      end,
      report(fraction) {
        fractions.push(fraction);
        if (fraction >= limit) cancel();
      },
    }));
    onTestFinished(() => spy.mockRestore());
    return { fractions, end };
  }

  test("shows rising progress, and Cancel frees what was read or written", async () => {
    const bytes = await write();
    const used = usedBytes();
    for (const start of [write, () => read(bytes)]) {
      const { fractions, end } = watchTask(0.4);
      await expect(start()).rejects.toThrow("It was cancelled.");
      expect(fractions.length).toBeGreaterThan(1);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions.at(-1)).toBeLessThan(0.9);
      expect(end).toHaveBeenCalledOnce();
      expect(usedBytes()).toBeLessThanOrEqual(used);
    }
  });

  test("keeps its texts when the pool is collected in each pause", async () => {
    const bytes = await livenessScope(() => {
      const table = emptyTable(70_000).update("S = `only here ` + i % 500");
      return read === readArrow ? table.toArrow() : table.toParquet();
    });
    vi.spyOn(engine.host, "startTask").mockReturnValueOnce({ end() {}, report: usedBytes });
    onTestFinished(() => vi.restoreAllMocks());
    expect((await read(bytes)).update("Row = i").where("S == `only here ` + Row % 500").size).toBe(70_000);
  });
});
