import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { createFileRig, valuesOf } from "../columnar/testing/file-rig.ts";
import { craft, dataPage, dictionaryPage, field, indexPage, ints, page } from "./testing/craft.ts";

const { readParquet } = await createFileRig();
const read = async (bytes) => valuesOf(await readParquet(bytes));

const LIST = { converted_type: "LIST" };
const MAP = { converted_type: "MAP" };
const PAIRS = { converted_type: "MAP_KEY_VALUE" };
const [required, optional, repeated] = ["REQUIRED", "OPTIONAL", "REPEATED"].map(
  (repetition) =>
    (...rest) =>
      field(repetition, ...rest),
);

const chunk = (repetitions, definitions, ...values) => [
  dataPage(repetitions.length, ints(...values), { repetitions, definitions }),
];

describe("lists and maps", () => {
  /** The rows [1, 2], [] and null of an optional list whose elements are there from `level`. */
  const threeRows = (level) => chunk([0, 1, 0, 0], [level, level, 1, 0], 1, 2);
  const ROWS = [[1, 2], [], null];

  test.each([
    ["a repeated value in a list", optional("a", LIST, repeated("element")), 2, ["a"]],
    ["three levels by any names", optional("a", LIST, repeated("bag", {}, optional("array_element"))), 3, ["a"]],
    [
      "a repeated struct",
      optional("a", LIST, repeated("element", {}, required("x"), required("y"))),
      2,
      ["a_x", "a_y"],
    ],
    ["Avro's struct of one field", optional("a", LIST, repeated("array", {}, required("x"))), 2, ["a_x"]],
    ["Thrift's struct of one field", optional("a", LIST, repeated("a_tuple", {}, required("x"))), 2, ["a_x"]],
    ["a repeated value in a struct", optional("a", {}, repeated("x")), 2, ["a_x"]],
    ["a repeated struct in a struct", optional("a", {}, repeated("b", {}, optional("x"))), 3, ["a_b_x"]],
    ["a map", optional("a", MAP, repeated("map", PAIRS, required("key"), required("value"))), 2, ["a_key", "a_value"]],
    [
      "a map marked as pairs",
      optional("a", PAIRS, repeated("map", {}, required("k"), required("v"))),
      2,
      ["a_k", "a_v"],
    ],
    ["a map with no values", optional("a", MAP, repeated("key_value", {}, required("key"))), 2, ["a_key"]],
    ["a map with optional keys", optional("a", MAP, repeated("key_value", {}, optional("key"))), 3, ["a_key"]],
  ])("%s", async (_, column, level, names) => {
    const chunks = names.map(() => threeRows(level));
    expect(await read(craft([column], 3, chunks))).toEqual(Object.fromEntries(names.map((name) => [name, ROWS])));
  });

  test("a list of lists in two levels each", async () => {
    const column = required("a", LIST, repeated("array", LIST, repeated("array")));
    const bytes = craft([column], 2, [chunk([0, 2, 1, 1, 0], [2, 2, 1, 2, 0], 1, 2, 3)]);
    expect(await read(bytes)).toEqual({ a: [[[1, 2], [], [3]], []] });
  });

  test.each([2n, 0n])("repeated fields with no annotation, under a footer that counts %d rows", async (num_rows) => {
    const fields = [repeated("a"), repeated("b", {}, repeated("x"))];
    const chunks = [chunk([0, 1, 0], [1, 1, 0], 1, 2), chunk([0, 0, 2, 1], [0, 2, 2, 1], 3, 4)];
    expect(await read(craft(fields, 2, chunks, { num_rows }))).toEqual({ a: [[1, 2], []], b_x: [[], [[3, 4], []]] });
  });

  test("any other wrong count of rows is refused", async () => {
    const bytes = craft([required("a")], 1, [[dataPage(1, ints(1))]], { num_rows: 2n });
    await expect(readParquet(bytes)).rejects.toThrow("its row groups do not add up");
  });

  test("levels that are bit-packed", async () => {
    const levels = Buffer.of(0b0100_0000, 0b10_10_01_00);
    const encodings = { repetition_level_encoding: "BIT_PACKED", definition_level_encoding: "BIT_PACKED" };
    const pages = [dataPage(4, Buffer.concat([levels, ints(1, 2)]), encodings)];
    expect(await read(craft([optional("a", LIST, repeated("array"))], 3, [pages]))).toEqual({ a: ROWS });
  });
});

describe("a chunk with a dictionary", () => {
  // The chunks are alike in size, so that a neighbour's pages would pass for one's own.
  const FIELDS = [required("a"), required("b"), required("c")];
  const CHUNKS = [10, 20, 30].map((base) => [dictionaryPage(base, base + 1), indexPage(1, 0), indexPage(1)]);
  const VALUES = { a: [11, 10, 11], b: [21, 20, 21], c: [31, 30, 31] };

  const withoutHeader = (truth, [dictionary]) => ({
    total_compressed_size: truth.total_compressed_size - dictionary.headerSize,
  });
  const atDictionary = (truth) => ({ data_page_offset: truth.dictionary_page_offset });
  const offset = (place) => (truth) => ({ dictionary_page_offset: place(truth) });
  const OFFSETS = [
    ["0", offset(() => 0)],
    ["missing", offset(() => undefined)],
    ["negative", offset(() => -1)],
    ["that of the first chunk", offset(() => 4)],
    ["inside the dictionary", offset((truth) => truth.dictionary_page_offset + 3)],
    ["that of the data page", offset((truth) => truth.data_page_offset)],
    ["past the data page", offset((truth) => truth.data_page_offset + 5)],
    ["past the file", offset(() => 1e9)],
  ];

  describe.each(OFFSETS)("whose offset is %s", (_, wrongOffset) => {
    test.each([
      ["is read", []],
      ["is read if the data offset is the dictionary's", [atDictionary]],
      ["is read if the size leaves out its header", [withoutHeader]],
      ["is read with both faults", [atDictionary, withoutHeader]],
    ])("%s", async (_, others) => {
      const fault = (...chunk) => Object.assign({}, ...[wrongOffset, ...others].map((each) => each(...chunk)));
      expect(await read(craft(FIELDS, 3, CHUNKS, { fault }))).toEqual(VALUES);
    });
  });

  test.each([
    ["a size that leaves out the dictionary's header", withoutHeader],
    ["a size of 0", () => ({ total_compressed_size: 0 })],
    ["a size past the end of the file", () => ({ total_compressed_size: 1e9 })],
    ["a data offset of 0", () => ({ data_page_offset: 0 })],
    ["a data offset inside the dictionary", (truth) => ({ data_page_offset: truth.data_page_offset - 3 })],
  ])("is read with %s", async (_, fault) => {
    expect(await read(craft(FIELDS, 3, CHUNKS, { fault }))).toEqual(VALUES);
  });

  test("is read with the dictionary after the data", async () => {
    const chunks = [
      [indexPage(1, 0), dictionaryPage(1, 2)],
      [indexPage(2, 0), dictionaryPage(3, 4, 5)],
    ];
    expect(await read(craft(FIELDS.slice(0, 2), 2, chunks))).toEqual({ a: [2, 1], b: [5, 3] });
  });

  test("is refused if its dictionary cannot be told from its neighbour's", async () => {
    const fault = offset((truth) => truth.dictionary_page_offset + truth.total_compressed_size);
    await expect(readParquet(craft(FIELDS, 3, CHUNKS, { fault }))).rejects.toThrow(
      "Its column a is damaged: its dictionary is missing.",
    );
  });

  test("is read from a Blob, with pages that are larger than one read of it", async () => {
    const words = Array.from({ length: 100 }, (_, index) => index);
    const padded = dataPage(1, Buffer.concat([ints(7), Buffer.alloc(1_500_000)]));
    const pages = [dictionaryPage(...words), indexPage(99), padded, indexPage(5)];
    const fault = (...chunk) => ({ ...withoutHeader(...chunk), dictionary_page_offset: 0 });
    const bytes = craft(FIELDS.slice(0, 2), 3, [pages, pages], { fault });
    expect(await read(new Blob([bytes]))).toEqual({ a: [99, 7, 5], b: [99, 7, 5] });
  });
});

test("a chunk that lacks values does not take the next one's", async () => {
  const chunks = [[dataPage(1, ints(1))], [dataPage(1, ints(2)), dataPage(1, ints(3))]];
  const bytes = craft([required("a"), required("b")], 2, chunks, { fault: () => ({ num_values: 2 }) });
  await expect(readParquet(bytes)).rejects.toThrow("Its column a is damaged: it has another number of rows");
});

test("a page of version 2 that early PyArrow compressed, and marked as not compressed", async () => {
  const sizes = { definition_levels_byte_length: 0, repetition_levels_byte_length: 0 };
  const data_page_header_v2 = { num_values: 2, num_nulls: 0, num_rows: 2, encoding: "PLAIN", ...sizes };
  const pages = [page({ type: "DATA_PAGE_V2", uncompressed_page_size: 8, data_page_header_v2 }, gzipSync(ints(1, 2)))];
  const options = { fault: () => ({ codec: "GZIP" }), created_by: "parquet-cpp version 1.5.1-SNAPSHOT" };
  expect(await read(craft([required("a")], 2, [pages], options))).toEqual({ a: [1, 2] });
});

describe("the codec LZ4", () => {
  const literal = (bytes) => Buffer.concat([Buffer.of(bytes.length << 4), bytes]);
  const bigEndian = (size) => ints(size).reverse();
  const part = (...values) => [bigEndian(values.length * 4 + 1), literal(ints(...values))];
  const fileOf = (parts) =>
    craft([required("a")], 3, [[dataPage(3, Buffer.concat(parts), { size: 12 })]], { fault: () => ({ codec: "LZ4" }) });

  test.each([
    ["bare", [literal(ints(1, 2, 3))]],
    ["in Hadoop's blocks", [bigEndian(8), ...part(1, 2), bigEndian(4), ...part(3)]],
    ["in a Hadoop block of several parts", [bigEndian(12), ...part(1), ...part(2, 3)]],
    ["in a frame", [ints(0x184d2204), Buffer.of(0x60, 0x40, 0x82), ints(13), literal(ints(1, 2, 3)), ints(0)]],
  ])("is read %s", async (_, parts) => {
    expect(await read(fileOf(parts))).toEqual({ a: [1, 2, 3] });
  });

  test("is refused if it unpacks to too little", async () => {
    await expect(readParquet(fileOf([literal(ints(1, 2))]))).rejects.toThrow("its compressed data does not unpack");
  });
});
