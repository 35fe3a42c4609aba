import { Zstd } from "@hpcc-js/wasm-zstd";
import type { CompressionCodec } from "hyparquet";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { ensure } from "../../wasm/columnar/damage.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { unpackZstd } from "../columnar/unpack-zstd.ts";
import { unpackBrotli, unpackGzip } from "./bounded-codecs.ts";
import { unpackLegacyLz4 } from "./legacy-lz4.ts";

type Data = Uint8Array<ArrayBuffer>;

async function pipe(data: Data, through: CompressionStream): Promise<Data> {
  return new Uint8Array(await new Response(new Blob([data]).stream().pipeThrough(through)).arrayBuffer());
}

const DECOMPRESSORS: Partial<Record<CompressionCodec, (data: Data, size: number) => Promise<Uint8Array[]>>> = {
  GZIP: unpackGzip,
  ZSTD: unpackZstd,
  BROTLI: unpackBrotli,
};

/** A page's bytes, in WASM memory. */
export async function decompress(
  data: Data,
  codec: CompressionCodec,
  size: number,
  memory: MemoryOwner,
): Promise<Bytes> {
  if (size === 0) return Bytes.zeroed(memory, 0);
  if (codec === "UNCOMPRESSED") {
    ensure(data.length === size, "a page is not of its stated size");
    return Bytes.copyOf(memory, data);
  }
  if (codec === "SNAPPY") return Bytes.copyOf(memory, data).decompress("snappy", size);
  if (codec === "LZ4_RAW") return Bytes.copyOf(memory, data).decompress("lz4Block", size);
  if (codec === "LZ4") return unpackLegacyLz4(Bytes.copyOf(memory, data), size);
  const decompressor = DECOMPRESSORS[codec];
  if (decompressor === undefined)
    throw new Error(`Its compression is ${codec ?? "unknown"}, which Tickpad does not read.`);
  return Bytes.joined(memory, await decompressor(data, size));
}

/** The codecs that are written, by their names in the option `compression`. */
export const COMPRESSORS = {
  snappy: { codec: "SNAPPY", compress: (data: Data): Data => snappyCompress(data) as Data },
  gzip: { codec: "GZIP", compress: (data: Data): Promise<Data> => pipe(data, new CompressionStream("gzip")) },
  zstd: { codec: "ZSTD", compress: async (data: Data): Promise<Data> => (await Zstd.load()).compress(data) as Data },
  none: { codec: "UNCOMPRESSED", compress: (data: Data): Data => data },
} as const;

export type Compression = keyof typeof COMPRESSORS;
