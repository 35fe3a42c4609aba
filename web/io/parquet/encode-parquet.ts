import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import type { ColumnCells, WrittenColumn, WrittenTable, WrittenType } from "../columnar/contract.ts";
import type { Output } from "../output.ts";
import { COMPRESSORS, type Compression } from "./compression.ts";
import { encodeChunk, type Page } from "./encode-pages.ts";
import { MAGIC } from "./parquet-file.ts";
import { ORIGIN_PREFIX } from "./schema.ts";

// The writer has its own version of hyparquet, and of these types.
type FileMetaData = Parameters<typeof writeMetadata>[1];
type SchemaElement = FileMetaData["schema"][number];
type ParquetType = NonNullable<SchemaElement["type"]>;
type RowGroup = FileMetaData["row_groups"][number];
type ColumnChunk = RowGroup["columns"][number];

const GROUP_ROWS = 65_536;
/** Longer text is cut short in the statistics. */
const MOST_BOUND_BYTES = 64;

const TYPES: Readonly<Record<WrittenType, Omit<SchemaElement, "name"> & { type: ParquetType }>> = {
  boolean: { type: "BOOLEAN" },
  // hyparquet-writer gives the logical type INTEGER a width of the wrong Thrift type, which other readers refuse.
  byte: { type: "INT32", converted_type: "INT_8" },
  short: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  long: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  String: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  Instant: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "NANOS" } },
  LocalDate: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  LocalTime: { type: "INT64", logical_type: { type: "TIME", isAdjustedToUTC: false, unit: "NANOS" } },
  Duration: { type: "INT64" },
};

/** The fields from the top of the schema down to the column's values. */
function fieldsOf(column: WrittenColumn, name: string = column.name, depth: number = column.depth): SchemaElement[] {
  if (depth === 0) return [{ name, repetition_type: "OPTIONAL", ...TYPES[column.type] }];
  return [
    { name, repetition_type: "OPTIONAL", num_children: 1, converted_type: "LIST", logical_type: { type: "LIST" } },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    ...fieldsOf(column, "element", depth - 1),
  ];
}

/** Writes the column chunks, which follow the magic number. */
class ChunkWriter {
  private size = BigInt(MAGIC.length);
  private uncompressedSize = 0n;

  constructor(
    private readonly compressor: (typeof COMPRESSORS)[Compression],
    private readonly output: Output,
  ) {}

  async addChunk(column: WrittenColumn, cells: ColumnCells): Promise<ColumnChunk> {
    const { dictionary, data, entryCount, statistics } = encodeChunk(column, cells);
    const { size: start, uncompressedSize } = this;
    if (dictionary !== undefined) await this.addPage(dictionary);
    const dataStart = this.size;
    await this.addPage(data);
    return {
      file_offset: start,
      meta_data: {
        type: TYPES[column.type].type,
        encodings: dictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
        path_in_schema: fieldsOf(column).map(({ name }) => name),
        codec: this.compressor.codec,
        num_values: BigInt(entryCount),
        total_uncompressed_size: this.uncompressedSize - uncompressedSize,
        total_compressed_size: this.size - start,
        data_page_offset: dataStart,
        ...(dictionary && { dictionary_page_offset: start }),
        ...(statistics && { statistics }),
      },
    };
  }

  private async addPage({ header, body }: Page): Promise<void> {
    const stored = await this.compressor.compress(body);
    const writer = new ByteWriter();
    writePageHeader(writer, {
      ...header,
      crc: stored.checksum(),
      uncompressed_page_size: body.size,
      compressed_page_size: stored.size,
    });
    this.output.add(new Uint8Array(writer.getBuffer()));
    this.output.add(stored.view());
    this.size += BigInt(writer.offset + stored.size);
    this.uncompressedSize += BigInt(writer.offset + body.size);
  }
}

function footerOf({ columns, size }: WrittenTable, groups: RowGroup[]): ArrayBuffer {
  const writer = new ByteWriter();
  const origins = columns.flatMap(({ name, type, origin }) => {
    // Parquet's only interval counts milliseconds.
    const value = type === "Duration" ? type : origin;
    return value === undefined ? [] : [{ key: ORIGIN_PREFIX + name, value }];
  });
  writeMetadata(
    writer,
    {
      version: 2,
      created_by: "Tickpad",
      schema: [{ name: "schema", num_children: columns.length }, ...columns.flatMap((column) => fieldsOf(column))],
      num_rows: BigInt(size),
      row_groups: groups,
      metadata_length: 0,
      ...(origins.length > 0 && { key_value_metadata: origins }),
    },
    MOST_BOUND_BYTES,
  );
  return writer.getBuffer();
}

export async function encodeParquet(table: WrittenTable, compression: Compression, output: Output): Promise<void> {
  const magic = new TextEncoder().encode(MAGIC);
  const chunks = new ChunkWriter(COMPRESSORS[compression], output);
  output.add(magic);
  const groups: RowGroup[] = [];
  for (let start = 0; start < table.size; start += GROUP_ROWS) {
    const end = Math.min(start + GROUP_ROWS, table.size);
    const columns: ColumnChunk[] = [];
    for (const column of table.columns) {
      columns.push(await chunks.addChunk(column, column.read(start, end)));
      await table.pause(start / table.size);
    }
    const size = columns.reduce((total, chunk) => total + (chunk.meta_data?.total_uncompressed_size ?? 0n), 0n);
    groups.push({ columns, total_byte_size: size, num_rows: BigInt(end - start) });
  }
  output.add(new Uint8Array(footerOf(table, groups)));
  output.add(magic);
}
