import { createServer } from "node:http";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { FORMATS } from "../formats.ts";
import { expectRead, readWith } from "../testing/reading.ts";

const check = (...args) => expectRead("readCsv", ...args);
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const file = (name, text) => new File([text], name);
const ONE = { "X int": [1] };

describe("a ZIP archive", () => {
  test("gives its one file", async () => {
    await check(zip({ "data/a.txt": "X\n1", "__MACOSX/data/._a.txt": "\0", ".DS_Store": "\0" }), {}, ONE);
    await expectRead("readJson", zip({ "a.json.gz": gzipSync('[{"X":1}]') }), {}, ONE);
  });

  test("gives its one file of the format, and says so", () =>
    check(zip({ "README.md": "Hello", "a.csv": "X\n1" }), {}, ONE, /"a.csv" was read, and not "README.md"/));

  test("of several needs the option entry", async () => {
    const archive = zip({ "2024/a.csv": "X\n2", "2024/b.csv": "X\n1" });
    await expect(readWith("readCsv", archive)).rejects.toThrow('{ entry: "2024/a.csv" }');
    await expect(readWith("readCsv", archive, { entry: "c.csv" })).rejects.toThrow(/no file "c.csv".*"2024\/b.csv"/);
    await check(archive, { entry: "b.csv" }, ONE);
  });

  test("that is damaged is refused", async () => {
    const archive = zipSync({ "a.csv": [Buffer.from("X\n1234"), { level: 0 }] });
    await expect(readWith("readCsv", archive.slice(0, -30))).rejects.toThrow("cut short or damaged");
    archive[Buffer.from(archive).indexOf("1234")] ^= 1;
    await expect(readWith("readCsv", archive)).rejects.toThrow("cut short or damaged");
  });

  test("of too many files is refused", async () => {
    const { BlobWriter, ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-custom.js");
    const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, level: 0, zip64: true });
    await writer.add("a.csv", new Blob(["X"]).stream());
    const one = Buffer.from(await (await writer.close()).arrayBuffer());
    const [start, end] = ["PK\x01\x02", "PK\x06\x06"].map((mark) => one.indexOf(mark, 0, "latin1"));
    const count = 100_001;
    const tail = Buffer.from(one.subarray(end));
    for (const at of [24, 32]) tail.writeBigUInt64LE(BigInt(count), at);
    tail.writeBigUInt64LE(BigInt(count * (end - start)), 40);
    tail.writeBigUInt64LE(BigInt(start + count * (end - start)), 64);
    const archive = Buffer.concat([one.subarray(0, start), ...Array(count).fill(one.subarray(start, end)), tail]);
    await expect(readWith("readCsv", archive)).rejects.toThrow("more than 100,000 files");
  });
});

describe("gzip", () => {
  /** A browser refuses bytes after the first member, where Node reads on. */
  function unpackAsBrowsers() {
    vi.stubGlobal(
      "DecompressionStream",
      class extends TransformStream {
        constructor() {
          const pieces = [];
          super({
            transform: (piece) => pieces.push(piece),
            flush(controller) {
              const packed = Buffer.concat(pieces);
              const bytes = gunzipSync(packed);
              if (packed.readUInt32LE(packed.length - 4) !== bytes.length) throw new TypeError("Junk found");
              controller.enqueue(bytes);
            },
          });
        }
      },
    );
    onTestFinished(() => vi.unstubAllGlobals());
  }

  test("of several members is one file", async () => {
    const members = Buffer.concat(["X\n1", "2\n3\n", "", "4\n"].map((text) => gzipSync(text)));
    await check(members, {}, { "X int": [12, 3, 4] });
    unpackAsBrowsers();
    await check(members, {}, { "X int": [12, 3, 4] });
    await expect(readWith("readCsv", members.subarray(0, -3))).rejects.toThrow("cut short or damaged");
  });

  test.each(["readCsv", "readParquet"])(
    "that would unpack to 16 GB is refused by %s, and the next file is read",
    async (reader) => {
      const rig = await createRig();
      const member = gzipSync(Buffer.alloc(2 ** 24, "1\n"));
      await expect(rig[reader](new Blob(Array(1024).fill(member)))).rejects.toThrow(
        "more than 256 MB and 200 times its size",
      );
      expect((await rig.readCsv(gzipSync("X\n1"))).size).toBe(1);
    },
  );
});

test("an entry that says it unpacks to gigabytes is refused at once, and so is one that hides it", async () => {
  const claiming = (size) => {
    const archive = Buffer.from(zip({ "a.csv": "1\n".repeat(2 ** 20) }));
    archive.writeUInt32LE(size, archive.lastIndexOf("PK\x01\x02", -1, "latin1") + 24);
    return archive;
  };
  await expect(readWith("readCsv", claiming(2 ** 31))).rejects.toThrow("200 times its size");
  await expect(readWith("readCsv", claiming(10))).rejects.toThrow("damaged");
});

describe("a list of files", () => {
  test("is one table, whose columns match by name", () =>
    check(
      [file("a.csv", "K,N\nx,1"), file("b.csv", "N;K\n2,5;y"), file("c.csv", "K,N\n")],
      { sourceColumn: "File" },
      { "K String": ["x", "y"], "N double": [1, 2.5], "File String": ["a.csv", "b.csv"] },
    ));

  test("has null for a column that a file lacks, and says so", () =>
    check(
      [file("a.csv", "K\nx"), file("b.csv", "K,N\ny,2")],
      {},
      { "K String": ["x", "y"], "N int": [null, 2] },
      'a.csv. It lacks "N"',
    ));

  test("keeps each cell as it was written where the types differ", () =>
    check(
      [file("a.csv", "Zip\n1.50"), file("b.csv", "Zip\n00420")],
      {},
      { "Zip String": ["1.50", "00420"] },
      "double in a.csv and String in b.csv",
    ));

  test("keeps every digit of a long beside a fraction", () =>
    check(["X\n9007199254740993", "X\n0.5"], {}, { "X String": ["9007199254740993", "0.5"] }, "text in all"));

  test("takes no type from a column with no values", () =>
    check(["K,N\nx,", "K,N\ny,2"], {}, { "K String": ["x", "y"], "N int": [null, 2] }));

  test("takes no type from a column of NA, or of empty arrays", async () => {
    await check(["K,N\nx,NA", "K,N\ny,2"], {}, { "K String": ["x", "y"], "N int": [null, 2] });
    await expectRead(
      "readJson",
      ['[{"A":[1]}]', '[{"A":[]}]', '[{"A":[1.5]}]'],
      {},
      { "A double[]": [[1], [], [1.5]] },
    );
  });

  test("takes a type for a column that only some files have, and for no other", async () => {
    const files = ["A,B\n1,2", "B\n3"];
    await check(files, { types: { A: "long" } }, { "A long": [1, null], "B int": [2, 3] }, 'lacks "A"');
    await expect(readWith("readCsv", files, { types: { C: "long" } })).rejects.toThrow('no column "C"');
  });

  test("settles one file's doubt by the others", async () => {
    await check(["D\n03/04/2024", "D\n25/04/2024"], {}, { "D LocalDate": ["2024-04-03", "2024-04-25"] });
    await expect(readWith("readCsv", ["D\n03/04/2024", "D\n05/04/2024"])).rejects.toThrow("dateOrder");
  });

  test("names the file that fails, and frees the others", async () => {
    const rig = await createRig();
    const files = [file("a.csv", `N\n${"1\n".repeat(100_000)}`), file("b.csv", "N,M\n1\n")];
    await expect(rig.readCsv(files)).rejects.toThrow("Cannot read b.csv. Its line 2");
    const before = rig.engine.stats().usedBytes;
    await expect(rig.readCsv(files)).rejects.toThrow();
    expect(rig.engine.stats().usedBytes).toBe(before);
    await expect(rig.readCsv([])).rejects.toThrow("The list of files is empty.");
  });

  test("is read by every reader", async () => {
    const rig = await createRig();
    const parts = [rig.emptyTable(5000).view("X = i"), rig.emptyTable(2).view("X = 0.5")];
    for (const format of ["Json", "Arrow", "Parquet"]) {
      const files = await Promise.all(parts.map(async (part) => new Blob([await part[`to${format}`]()])));
      expect((await rig[`read${format}`](files)).tail(3).toColumns()).toEqual({ X: [4999, 0.5, 0.5] });
    }
  });
});

test("a server's charset is used, unless the file is plainly UTF-8", async () => {
  const bodies = {
    "/sjis": Buffer.from("Name\n\x93\x8c\x8b\x9e", "latin1"),
    "/utf8": "Name\n東京",
    "/json": Buffer.from('[{"Name":"\x93\x8c\x8b\x9e"}]', "latin1"),
  };
  const server = createServer(({ url }, response) =>
    response.setHeader("Content-Type", "text/csv; charset=Shift_JIS").end(bodies[url]),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const at = (path) => new URL(path, `http://127.0.0.1:${server.address().port}`);
  await check(at("/sjis"), {}, { "Name String": ["東京"] });
  await check(at("/utf8"), {}, { "Name String": ["東京"] });
  await expectRead("readJson", at("/json"), {}, { "Name String": ["東京"] });
});

test.each([
  ["iso-8859-1", Buffer.from("X\nZ\xc3\xbcrich\n\xe9\n", "latin1"), ["Zürich", "é"]],
  ["utf-16", "X\nBern", ["Bern"]],
])("a charset of %s that the file belies is not used", async (charset, content, values) => {
  const { columns } = await readWith("readCsv", new Blob([content], { type: `text/csv; charset=${charset}` }));
  expect(columns).toEqual({ "X String": values });
});

test("a loop of reads that never awaits is ended", async () => {
  const loading = new Promise(() => {});
  const { csv } = FORMATS;
  FORMATS.csv = () => loading;
  onTestFinished(() => Object.assign(FORMATS, { csv }));
  const { readCsv } = await createRig();
  expect(() => {
    for (;;) readCsv("a.csv");
  }).toThrow("100,000 reads are waiting");
});
