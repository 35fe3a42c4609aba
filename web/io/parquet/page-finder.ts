// Finds the pages of a column chunk. Old writers got its offsets and its size wrong in the footer, so those are only
// hints: pages belong to a chunk if they lie end to end, hold exactly its values, and run into no other chunk.

import type { ColumnMetaData, FileMetaData, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { DamageError, decoding, ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { type FileWindow, viewOf } from "../columnar/file-window.ts";
import type { ByteRange } from "../source/part-fetcher.ts";

export const BAD_HEADER = "a page's header is unreadable";
export const WRONG_COUNT = "it has another number of rows than the file says";

/** The magic number comes first. */
const FIRST_PAGE_AT = 4;
const MOST_HEADER_BYTES = 65_536;
const MOST_DICTIONARY_HEADER_BYTES = 64;
/** The tag of a header's first field. The parser would also take stray bytes before it, as fields that it does not know. */
const HEADER_START = "\x15";

type DataHeader = NonNullable<PageHeader["data_page_header" | "data_page_header_v2"]>;

export interface StoredPage {
  readonly header: PageHeader;
  /** Where in the file its header starts. */
  readonly start: number;
  /** Where its body ends. */
  readonly end: number;
}

export function dataHeaderOf({ type, data_page_header, data_page_header_v2 }: PageHeader): DataHeader | undefined {
  return type === "DATA_PAGE" ? data_page_header : type === "DATA_PAGE_V2" ? data_page_header_v2 : undefined;
}

function isDictionary({ header }: StoredPage): boolean {
  return header.type === "DICTIONARY_PAGE";
}

function lacksDictionary(pages: readonly StoredPage[]): boolean {
  return (
    !pages.some(isDictionary) && pages.some(({ header }) => dataHeaderOf(header)?.encoding?.endsWith("DICTIONARY"))
  );
}

function ignoreDamage(error: unknown): undefined {
  if (!(error instanceof DamageError)) throw error;
}

/** Where the footer says that a chunk's pages are. */
export function statedRangeOf(chunk: ColumnMetaData): ByteRange {
  const [dictionaryAt, dataAt] = [Number(chunk.dictionary_page_offset ?? 0), Number(chunk.data_page_offset)];
  const start = dictionaryAt >= FIRST_PAGE_AT ? dictionaryAt : dataAt;
  return { start, end: start + Number(chunk.total_compressed_size) };
}

export class PageFinder {
  private readonly dataOffsets: ReadonlySet<number>;

  constructor(
    private readonly file: FileWindow,
    metadata: FileMetaData,
  ) {
    const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data));
    this.dataOffsets = new Set(chunks.flatMap((chunk) => (chunk?.num_values ? [Number(chunk.data_page_offset)] : [])));
  }

  /** The chunk's pages in the order in which to decode them. */
  async pagesOf(chunk: ColumnMetaData, pause: () => Promise<void>): Promise<StoredPage[]> {
    // A writer may give 0 for a dictionary that there is not.
    const dictionaryAt = Number(chunk.dictionary_page_offset ?? 0);
    const pages =
      (dictionaryAt >= FIRST_PAGE_AT && (await this.walk(chunk, dictionaryAt, pause).catch(ignoreDamage))) ||
      (await this.walk(chunk, Number(chunk.data_page_offset), pause));
    const dictionary = lacksDictionary(pages) && (await this.strayDictionary(chunk, pages));
    return dictionary ? [dictionary, ...pages] : pages;
  }

  bodyOf({ header, end }: StoredPage): Promise<Uint8Array<ArrayBuffer>> {
    return this.file.read(end - header.compressed_page_size, header.compressed_page_size);
  }

  private async walk(chunk: ColumnMetaData, start: number, pause: () => Promise<void>): Promise<StoredPage[]> {
    // One read then serves all the headers, and the bodies after them.
    await this.file.readOn(start, Number(chunk.total_compressed_size));
    const pages: StoredPage[] = [];
    let position = start;
    for (let entriesLeft = Number(chunk.num_values); entriesLeft > 0; ) {
      ensure(position === Number(chunk.data_page_offset) || !this.dataOffsets.has(position), WRONG_COUNT);
      const page = await this.pageAt(position);
      if (page.header.type !== "INDEX_PAGE") pages.push(page);
      const count = dataHeaderOf(page.header)?.num_values ?? 0;
      ensure(isWithin(0, count, entriesLeft), WRONG_COUNT);
      entriesLeft -= count;
      position = page.end;
      await pause();
    }
    return pages;
  }

  private async pageAt(start: number): Promise<StoredPage> {
    // The bytes at hand mostly hold it, and more might take a request.
    const { header, end } =
      (await this.headerAt(start, 1).catch(ignoreDamage)) ?? (await this.headerAt(start, MOST_HEADER_BYTES));
    const { type, compressed_page_size: storedSize, uncompressed_page_size: size } = header;
    ensure(dataHeaderOf(header) || type === "DICTIONARY_PAGE" || type === "INDEX_PAGE", BAD_HEADER);
    ensure(isWithin(end, storedSize, this.file.size) && isWithin(0, size, 2 ** 31 - 1), BAD_HEADER);
    return { header, start, end: end + storedSize };
  }

  private async headerAt(start: number, leastBytes: number): Promise<{ header: PageHeader; end: number }> {
    const cursor = { view: viewOf(await this.file.readOn(start, leastBytes)), offset: 0 };
    const header = await decoding(BAD_HEADER, () => parquetHeader(cursor));
    // The parser takes the end of its bytes for that of the header.
    ensure(cursor.offset < cursor.view.byteLength, BAD_HEADER);
    return { header, end: start + cursor.offset };
  }

  /** The dictionary beside these data pages that makes up the chunk's size, with its header or without. */
  private async strayDictionary(chunk: ColumnMetaData, pages: readonly StoredPage[]): Promise<StoredPage | undefined> {
    const { start } = pages[0] as StoredPage;
    const { end } = pages.at(-1) as StoredPage;
    const size = Number(chunk.total_compressed_size) - (end - start);
    const found: StoredPage[] = [];
    const tryAt = async (position: number, isBeside: (page: StoredPage) => boolean): Promise<void> => {
      if (!(await this.file.hasAt(position, HEADER_START))) return;
      const page = await this.pageAt(position).catch(ignoreDamage);
      if (page === undefined || !isDictionary(page) || !isBeside(page)) return;
      if (size === page.end - page.start || size === page.header.compressed_page_size) found.push(page);
    };
    for (let headerSize = MOST_DICTIONARY_HEADER_BYTES; headerSize >= 0; headerSize--) {
      await tryAt(start - size - headerSize, (page) => page.end === start);
    }
    if (end === Number(chunk.dictionary_page_offset)) await tryAt(end, () => true);
    // Of two, one is a neighbour's, and would give wrong values with no sign of it.
    return found.length === 1 ? found[0] : undefined;
  }
}
