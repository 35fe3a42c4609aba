import type { ColumnMetaData, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { appendCells, lookUp } from "../../wasm/columnar/cells.ts";
import { decoding, ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { bitWidthOf, decodeRuns } from "../../wasm/columnar/encodings.ts";
import { countLevels, nest, spread } from "../../wasm/columnar/levels.ts";
import type { MemoryOwner } from "../../wasm/memory-owner.ts";
import type { VectorList } from "../../wasm/vector-list.ts";
import type { LeafSink } from "../columnar/contract.ts";
import { viewOf } from "../columnar/file-window.ts";
import { decompress } from "./compression.ts";
import { pageIndices, pageValues, splitPrefixed } from "./page-values.ts";
import type { ParquetLeaf } from "./schema.ts";

const BAD_HEADER = "a page's header is unreadable";
const WRONG_COUNT = "it has another number of rows than the file says";

export interface ChunkMemory {
  readonly chunk: MemoryOwner;
  readonly page: MemoryOwner;
}

interface DataPage {
  readonly count: number;
  readonly encoding: Encoding;
  readonly repetitions: Bytes;
  readonly definitions: Bytes;
  readonly values: Bytes;
}

/** Reads one leaf of one row group, a page at a time. */
export class ChunkReader {
  private entriesLeft: number;
  private dictionary: VectorList | undefined;
  /** A list can go on in the next page, so lists are put together when the chunk ends. */
  private lists: { elements: VectorList; repetitions: VectorList; definitions: VectorList } | undefined;

  constructor(
    private readonly leaf: ParquetLeaf,
    private readonly sink: LeafSink,
    private readonly metadata: ColumnMetaData,
    private readonly memory: ChunkMemory,
  ) {
    this.entriesLeft = Number(metadata.num_values);
  }

  async read(bytes: Uint8Array<ArrayBuffer>, rowCount: number, pause: (part: number) => Promise<void>): Promise<void> {
    const { leaf, memory } = this;
    ensure(leaf.depth > 0 ? this.entriesLeft >= rowCount : this.entriesLeft === rowCount, WRONG_COUNT);
    const cursor = { view: viewOf(bytes), offset: 0 };
    while (this.entriesLeft > 0) {
      const header = await decoding(BAD_HEADER, () => parquetHeader(cursor));
      ensure(isWithin(cursor.offset, header.compressed_page_size, bytes.length), BAD_HEADER);
      ensure(isWithin(0, header.uncompressed_page_size, 2 ** 31 - 1), BAD_HEADER);
      await this.readPage(header, bytes.subarray(cursor.offset, cursor.offset + header.compressed_page_size));
      cursor.offset += header.compressed_page_size;
      memory.page.clear();
      await pause(cursor.offset / bytes.length);
    }
    if (this.lists !== undefined) {
      const rows = nest(this.lists.elements, this.lists, leaf.elementLevels);
      ensure(rows.size === rowCount, WRONG_COUNT);
      this.sink.append(rows);
    }
    memory.chunk.clear();
  }

  private async readPage(header: PageHeader, stored: Uint8Array<ArrayBuffer>): Promise<void> {
    const { type, uncompressed_page_size: size } = header;
    if (type === "INDEX_PAGE") return;
    const isIntact = header.crc === undefined || header.crc === Bytes.copyOf(this.memory.page, stored).checksum();
    ensure(isIntact, "a page does not match its checksum");
    if (type === "DATA_PAGE_V2") return this.readData(await this.splitVersion2(header, stored));
    const page = await decompress(stored, this.metadata.codec, size, this.memory.page);
    if (type === "DATA_PAGE") return this.readData(this.splitVersion1(header, page));
    const count = header.dictionary_page_header?.num_values ?? -1;
    ensure(isWithin(0, count, size * 8), BAD_HEADER);
    const entries = this.sink.decode(pageValues(page, "PLAIN", count, this.leaf));
    this.dictionary = appendCells(undefined, entries, this.memory.chunk);
  }

  private splitVersion1({ data_page_header: header }: PageHeader, page: Bytes): DataPage {
    ensure(header, BAD_HEADER);
    const split = (highest: number, encoding: Encoding, data: Bytes): [Bytes, Bytes] => {
      if (highest === 0) return [data, data];
      if (encoding === "RLE") return splitPrefixed(data);
      ensure(encoding === "BIT_PACKED", BAD_HEADER);
      throw new Error(
        `Its column ${this.sink.name} marks nulls in the encoding ${encoding}, which Tickpad does not read.`,
      );
    };
    const [repetitions, rest] = split(this.leaf.depth, header.repetition_level_encoding, page);
    const [definitions, values] = split(this.leaf.valueLevel, header.definition_level_encoding, rest);
    return { count: header.num_values, encoding: header.encoding, repetitions, definitions, values };
  }

  /** Here only the values are compressed. */
  private async splitVersion2(page: PageHeader, stored: Uint8Array<ArrayBuffer>): Promise<DataPage> {
    const header = page.data_page_header_v2;
    ensure(header, BAD_HEADER);
    const { repetition_levels_byte_length: repetitionSize, definition_levels_byte_length: definitionSize } = header;
    ensure(isWithin(repetitionSize, definitionSize, Math.min(stored.length, page.uncompressed_page_size)), BAD_HEADER);
    const levels = Bytes.copyOf(this.memory.page, stored.subarray(0, repetitionSize + definitionSize));
    const codec = header.is_compressed ? this.metadata.codec : "UNCOMPRESSED";
    const size = page.uncompressed_page_size - levels.size;
    return {
      count: header.num_values,
      encoding: header.encoding,
      repetitions: levels.slice(0, repetitionSize),
      definitions: levels.slice(repetitionSize),
      values: await decompress(stored.subarray(levels.size), codec, size, this.memory.page),
    };
  }

  private readData(page: DataPage): void {
    const { valueLevel, elementLevels, depth } = this.leaf;
    ensure(isWithin(0, page.count, this.entriesLeft), WRONG_COUNT);
    this.entriesLeft -= page.count;
    if (valueLevel === 0) {
      this.sink.append(this.cellsOf(page, page.count));
      return;
    }
    const definitions = decodeRuns(page.definitions, bitWidthOf(valueLevel), page.count);
    const values = this.cellsOf(page, countLevels(definitions, valueLevel));
    const cells =
      values.size === page.count ? values : spread(values, definitions, elementLevels.at(-1) ?? 0, valueLevel);
    if (depth === 0) {
      this.sink.append(cells);
      return;
    }
    const repetitions = decodeRuns(page.repetitions, bitWidthOf(depth), page.count);
    const { chunk } = this.memory;
    this.lists = {
      elements: appendCells(this.lists?.elements, cells, chunk),
      repetitions: appendCells(this.lists?.repetitions, repetitions, chunk),
      definitions: appendCells(this.lists?.definitions, definitions, chunk),
    };
  }

  private cellsOf({ encoding, values }: DataPage, count: number): VectorList {
    if (count === 0 || (encoding !== "RLE_DICTIONARY" && encoding !== "PLAIN_DICTIONARY")) {
      return this.sink.decode(pageValues(values, encoding, count, this.leaf));
    }
    ensure(this.dictionary, "its dictionary is missing");
    return lookUp(this.dictionary, pageIndices(values, count));
  }
}
