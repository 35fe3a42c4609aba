import { Zstd } from "@hpcc-js/wasm-zstd";
import type { CompressionCodec } from "hyparquet";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { ensure } from "../../wasm/columnar/damage.ts";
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

export async function decompress(data: Bytes, codec: CompressionCodec, size: number): Promise<Bytes> {
  if (size === 0) return Bytes.zeroed(data.owner, 0);
  if (codec === "UNCOMPRESSED") {
    ensure(data.size === size, "a page is not of its stated size");
    return data;
  }
  if (codec === "SNAPPY") return data.decompress("snappy", size);
  if (codec === "LZ4_RAW") return data.decompress("lz4Block", size);
  if (codec === "LZ4") return unpackLegacyLz4(data, size);
  const decompressor = DECOMPRESSORS[codec];
  if (decompressor === undefined)
    throw new Error(`Its compression is ${codec ?? "unknown"}, which Tickpad does not read.`);
  return Bytes.joined(data.owner, await decompressor(data.view().slice(), size));
}

/** For a codec that is no kernel. It gets a copy, since WASM memory may grow while it works. */
function outside(compress: (data: Data) => Promise<Uint8Array>): (data: Bytes) => Promise<Bytes> {
  return async (data) => Bytes.copyOf(data.owner, await compress(data.view().slice()));
}

/** The codecs that are written, by their names in the option `compression`. */
export const COMPRESSORS = {
  snappy: { codec: "SNAPPY", compress: (data: Bytes): Bytes => data.packSnappy() },
  gzip: { codec: "GZIP", compress: outside((data) => pipe(data, new CompressionStream("gzip"))) },
  zstd: { codec: "ZSTD", compress: outside(async (data) => (await Zstd.load()).compress(data)) },
  none: { codec: "UNCOMPRESSED", compress: (data: Bytes): Bytes => data },
} as const;

export type Compression = keyof typeof COMPRESSORS;
