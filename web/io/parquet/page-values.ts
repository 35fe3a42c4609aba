import type { Encoding } from "hyparquet";
import { Bytes, type FixedValues } from "../../wasm/columnar/bytes.ts";
import type { RawValues } from "../../wasm/columnar/conversions.ts";
import { ensure } from "../../wasm/columnar/damage.ts";
import { decodeDeltas, decodeRuns, joinStreams } from "../../wasm/columnar/encodings.ts";
import { Spans } from "../../wasm/columnar/spans.ts";
import type { ParquetLeaf } from "./schema.ts";

/** Splits off a part that follows an int of its length. */
export function splitPrefixed(data: Bytes): [part: Bytes, rest: Bytes] {
  const size = data.integerAt(0, 4);
  return [data.slice(4, size), data.slice(4 + size)];
}

/** The indices into the dictionary that a page holds. */
export function pageIndices(data: Bytes, count: number): FixedValues {
  const cells = count === 0 ? data : Bytes.of(decodeRuns(data.slice(1), data.view()[0] as number, count));
  return { cells, width: 4, count };
}

function prefixSharingValues(data: Bytes, width: number, count: number): RawValues {
  const [prefixLengths, afterPrefixes] = decodeDeltas(data, 4, count);
  const [lengths, suffixes] = decodeDeltas(afterPrefixes, 4, count);
  const spans = Spans.adjacent(suffixes, lengths);
  const cells = spans.joinPrefixes(prefixLengths, lengths);
  return width === 0 ? spans : { cells, width, count };
}

/** The values of a page that are not null. */
export function pageValues(data: Bytes, encoding: Encoding, count: number, { element, width }: ParquetLeaf): RawValues {
  const { type } = element;
  const ensureSuits = (suits: boolean): void => ensure(suits, "a page's encoding does not suit its type");
  switch (count === 0 ? "PLAIN" : encoding) {
    case "PLAIN":
      if (type === "BOOLEAN") return { cells: data.unpackBits(0, count, undefined), width: 1, count };
      return width === 0 ? Spans.prefixed(data, count) : { cells: data.slice(0, count * width), width, count };
    case "RLE":
      ensureSuits(type === "BOOLEAN");
      return { cells: Bytes.of(decodeRuns(splitPrefixed(data)[0], 1, count)), width: 4, count };
    case "BYTE_STREAM_SPLIT":
      ensureSuits(width > 0);
      return { cells: joinStreams(data, width, count), width, count };
    case "DELTA_BINARY_PACKED":
      ensureSuits(type === "INT32" || type === "INT64");
      return { cells: decodeDeltas(data, width, count)[0], width, count };
    case "DELTA_LENGTH_BYTE_ARRAY": {
      ensureSuits(type === "BYTE_ARRAY");
      const [lengths, bytes] = decodeDeltas(data, 4, count);
      return Spans.adjacent(bytes, lengths);
    }
    case "DELTA_BYTE_ARRAY":
      ensureSuits(type === "BYTE_ARRAY" || type === "FIXED_LEN_BYTE_ARRAY");
      return prefixSharingValues(data, width, count);
    default:
      ensure(encoding, "a page has an encoding that does not exist");
      throw new Error(`Its column ${element.name} has the encoding ${encoding}, which Tickpad does not read.`);
  }
}
