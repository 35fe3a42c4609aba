// Parquet files put together by hand, for layouts and faults that no present writer makes.

import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";

export const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);

/** Small numbers, each as a run of its own. */
export const runs = (values) => Buffer.from(values.flatMap((value) => [2, value]));

/** A field and those below it, in the order of a schema. */
export const field = (repetition_type, name, rest = {}, ...children) => [
  { name, repetition_type, ...(children.length > 0 ? { num_children: children.length } : { type: "INT32" }), ...rest },
  ...children.flat(),
];

export function page(header, body) {
  const writer = new ByteWriter();
  writePageHeader(writer, { uncompressed_page_size: body.length, compressed_page_size: body.length, ...header });
  const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
  const bytes = Buffer.concat([new Uint8Array(writer.getBuffer()), body]);
  return { bytes, headerSize: writer.offset, count };
}

export function dataPage(count, values, { repetitions, definitions, size, ...rest } = {}) {
  const levels = [repetitions, definitions].flatMap((list) => (list ? [ints(list.length * 2), runs(list)] : []));
  const encodings = { encoding: "PLAIN", definition_level_encoding: "RLE", repetition_level_encoding: "RLE" };
  const header = { type: "DATA_PAGE", data_page_header: { num_values: count, ...encodings, ...rest } };
  return page({ ...header, ...(size && { uncompressed_page_size: size }) }, Buffer.concat([...levels, values]));
}

export const dictionaryPage = (...values) =>
  page(
    { type: "DICTIONARY_PAGE", dictionary_page_header: { num_values: values.length, encoding: "PLAIN_DICTIONARY" } },
    ints(...values),
  );

export const indexPage = (...indices) =>
  dataPage(indices.length, Buffer.concat([Buffer.of(8), runs(indices)]), { encoding: "PLAIN_DICTIONARY" });

/**
 * A file of one row group. `chunks` has the pages of each leaf. `fault` gets a chunk's true metadata and its pages, and
 * gives what to write instead. The other options go into the footer.
 */
export function craft(fields, rowCount, chunks, { fault = () => ({}), ...footer } = {}) {
  const leaves = fields.flat().filter(({ type }) => type);
  let position = 4;
  const columns = chunks.map((pages, index) => {
    const start = position;
    const offsets = [];
    for (const { bytes } of pages) {
      offsets.push(position);
      position += bytes.length;
    }
    const dictionary = offsets[pages.findIndex(({ count }) => count === 0)];
    const truth = {
      num_values: pages.reduce((total, { count }) => total + count, 0),
      total_compressed_size: position - start,
      total_uncompressed_size: position - start,
      data_page_offset: offsets[pages.findIndex(({ count }) => count > 0)],
      dictionary_page_offset: dictionary,
    };
    const stated = Object.entries({ ...truth, ...fault(truth, pages) });
    const meta_data = {
      type: leaves[index].type,
      encodings: ["PLAIN"],
      path_in_schema: [leaves[index].name],
      codec: "UNCOMPRESSED",
      ...Object.fromEntries(stated.map(([key, value]) => [key, typeof value === "number" ? BigInt(value) : value])),
    };
    return { file_offset: 0n, meta_data };
  });
  const writer = new ByteWriter();
  writeMetadata(writer, {
    version: 1,
    schema: [{ name: "schema", num_children: fields.length }, ...fields.flat()],
    num_rows: BigInt(rowCount),
    row_groups: [{ columns, total_byte_size: 0n, num_rows: BigInt(rowCount) }],
    ...footer,
  });
  const magic = Buffer.from("PAR1");
  return Buffer.concat([magic, ...chunks.flat().map(({ bytes }) => bytes), new Uint8Array(writer.getBuffer()), magic]);
}
