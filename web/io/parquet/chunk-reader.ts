import type { ColumnMetaData, Encoding, PageHeader } from "hyparquet";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { appendCells, lookUp } from "../../wasm/columnar/cells.ts";
import { ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { bitWidthOf, decodePacked, decodeRuns, isRepeated } from "../../wasm/columnar/encodings.ts";
import { countLevels, nest, spread } from "../../wasm/columnar/levels.ts";
import { checkUnpackedSize, checkValueCount } from "../../wasm/columnar/limits.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { LeafSink } from "../columnar/contract.ts";
import { decompress } from "./compression.ts";
import { BAD_HEADER, dataHeaderOf, type PageFinder, type StoredPage, WRONG_COUNT } from "./page-finder.ts";
import { pageIndices, pageValues, splitPrefixed } from "./page-values.ts";
import type { ParquetLeaf } from "./schema.ts";

/** Arrow's C++ writer, and so PyArrow before 3.0, compressed pages of version 2 and said that it had not. */
const HIDES_COMPRESSION = /^parquet-cpp version 1\./;

export interface ChunkMemory {
  readonly chunk: MemoryOwner;
  readonly page: MemoryOwner;
}

interface DataPage {
  readonly count: number;
  readonly encoding: Encoding;
  /** Not set where every level is 0. */
  readonly repetitions: VectorList | undefined;
  /** Not set where each entry is a value and a row. */
  readonly definitions: VectorList | undefined;
  readonly values: Bytes;
}

/** Other values are decoded a page at a time, but those in lists are all held until the chunk ends. */
function checkLimits(pages: readonly StoredPage[], listedCount: number): void {
  let chunkSize = 0;
  for (const { header } of pages) {
    const storedSize = header.compressed_page_size;
    checkUnpackedSize("a page", header.uncompressed_page_size, storedSize);
    checkValueCount("a page", (dataHeaderOf(header) ?? header.dictionary_page_header)?.num_values ?? 0, storedSize);
    chunkSize += storedSize;
  }
  checkValueCount("a row group", listedCount, chunkSize);
}

/** Reads one leaf of one row group, a page at a time. */
export class ChunkReader {
  private dictionary: VectorList | undefined;
  /** A list can go on in the next page, so lists are put together when the chunk ends. */
  private lists: { elements: VectorList; repetitions: VectorList; definitions: VectorList } | undefined;

  constructor(
    private readonly leaf: ParquetLeaf,
    private readonly sink: LeafSink,
    private readonly metadata: ColumnMetaData,
    private readonly memory: ChunkMemory,
    private readonly writer: string,
  ) {}

  async read(finder: PageFinder, rowCount: number, pause: (part: number) => Promise<void>): Promise<void> {
    const { leaf, memory } = this;
    const entryCount = Number(this.metadata.num_values);
    ensure(leaf.depth > 0 ? entryCount >= rowCount : entryCount === rowCount, WRONG_COUNT);
    const pages = await finder.pagesOf(this.metadata, () => pause(0));
    checkLimits(pages, leaf.depth > 0 ? entryCount : 0);
    for (const [index, page] of pages.entries()) {
      await this.readPage(page.header, Bytes.copyOf(memory.page, await finder.bodyOf(page)));
      memory.page.clear();
      await pause((index + 1) / pages.length);
    }
    if (this.lists !== undefined) {
      const rows = nest(this.lists.elements, this.lists, leaf.elementLevels);
      ensure(rows.size === rowCount, WRONG_COUNT);
      this.sink.append(rows);
    }
    memory.chunk.clear();
  }

  private async readPage(header: PageHeader, stored: Bytes): Promise<void> {
    const { type, uncompressed_page_size: size } = header;
    const isIntact = header.crc === undefined || header.crc === stored.checksum();
    ensure(isIntact, "a page does not match its checksum");
    if (type === "DATA_PAGE_V2") return this.readData(await this.splitVersion2(header, stored));
    const page = await decompress(stored, this.metadata.codec, size);
    if (type === "DATA_PAGE") return this.readData(this.splitVersion1(header, page));
    const count = header.dictionary_page_header?.num_values ?? -1;
    ensure(isWithin(0, count, size * 8), BAD_HEADER);
    const entries = this.sink.decode(pageValues(page, "PLAIN", count, this.leaf));
    this.dictionary = appendCells(undefined, entries, this.memory.chunk);
  }

  private splitVersion1({ data_page_header: header }: PageHeader, page: Bytes): DataPage {
    ensure(header, BAD_HEADER);
    const count = header.num_values;
    const split = (highest: number, encoding: Encoding, data: Bytes): [VectorList | undefined, Bytes] => {
      if (highest === 0) return [undefined, data];
      if (encoding === "BIT_PACKED") return decodePacked(data, bitWidthOf(highest), count);
      ensure(encoding === "RLE", BAD_HEADER);
      const [runs, rest] = splitPrefixed(data);
      return [this.levelsIn(runs, highest, count), rest];
    };
    const [repetitions, rest] = split(this.leaf.depth, header.repetition_level_encoding, page);
    const [definitions, values] = split(this.leaf.valueLevel, header.definition_level_encoding, rest);
    return { count, encoding: header.encoding, repetitions, definitions, values };
  }

  /** Here only the values are compressed. */
  private async splitVersion2(page: PageHeader, stored: Bytes): Promise<DataPage> {
    const header = page.data_page_header_v2;
    ensure(header, BAD_HEADER);
    const { repetition_levels_byte_length: repetitionSize, definition_levels_byte_length: definitionSize } = header;
    ensure(isWithin(repetitionSize, definitionSize, Math.min(stored.size, page.uncompressed_page_size)), BAD_HEADER);
    const levels = stored.slice(0, repetitionSize + definitionSize);
    const isCompressed = header.is_compressed || HIDES_COMPRESSION.test(this.writer);
    const codec = isCompressed ? this.metadata.codec : "UNCOMPRESSED";
    const size = page.uncompressed_page_size - levels.size;
    return {
      count: header.num_values,
      encoding: header.encoding,
      repetitions: this.levelsIn(levels.slice(0, repetitionSize), this.leaf.depth, header.num_values),
      definitions: this.levelsIn(levels.slice(repetitionSize), this.leaf.valueLevel, header.num_values),
      values: await decompress(stored.slice(levels.size), codec, size),
    };
  }

  private levelsIn(runs: Bytes, highest: number, count: number): VectorList | undefined {
    const bitWidth = bitWidthOf(highest);
    const saysNothing = highest === 0 || (this.leaf.depth === 0 && isRepeated(runs, bitWidth, count, highest));
    return saysNothing ? undefined : decodeRuns(runs, bitWidth, count);
  }

  private readData(page: DataPage): void {
    const { valueLevel, elementLevels } = this.leaf;
    const { repetitions, definitions } = page;
    if (definitions === undefined) {
      this.sink.append(this.cellsOf(page, page.count));
      return;
    }
    const values = this.cellsOf(page, countLevels(definitions, valueLevel));
    const cells =
      values.size === page.count ? values : spread(values, definitions, elementLevels.at(-1) ?? 0, valueLevel);
    if (repetitions === undefined) {
      this.sink.append(cells);
      return;
    }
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
