import { BlobReader, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { FileContent } from "../../source/file-content.ts";
import type { Sink } from "../slices.ts";

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  unpack(sink: Sink): Promise<void>;
}

const MOST_ENTRIES = 100_000;

function damage(cause: unknown): Error {
  return new Error("It is a ZIP archive or an Excel workbook that is cut short or damaged.", { cause });
}

async function unpack(entry: FileEntry, sink: Sink): Promise<void> {
  if (entry.encrypted) throw new Error("It is a ZIP archive with a password. Unpack it.");
  let refusal: { readonly error: unknown } | undefined;
  const write = async (piece: Uint8Array<ArrayBuffer>): Promise<void> => {
    try {
      await sink(piece, entry.compressedSize);
    } catch (error) {
      refusal = { error };
      throw error;
    }
  };
  await entry.getData(new WritableStream({ write }), { checkSignature: true }).catch((cause: unknown) => {
    if (refusal !== undefined) throw refusal.error;
    // 0 is stored, and 8 deflated.
    if (![0, 8].includes(entry.compressionMethod))
      throw new Error("It is a ZIP archive of an unusual kind. Unpack it.");
    throw damage(cause);
  });
}

/** The files of an archive. */
export async function listZip(content: FileContent): Promise<ZipEntry[]> {
  const reader = new ZipReader(new BlobReader(content.toBlob()), { useWebWorkers: false });
  const entries: ZipEntry[] = [];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (entry.directory) continue;
      const { filename: name, uncompressedSize: size, compressedSize: packedSize } = entry;
      if (entries.push({ name, size, packedSize, unpack: (sink) => unpack(entry, sink) }) > MOST_ENTRIES) break;
    }
  } catch (cause) {
    throw damage(cause);
  }
  if (entries.length <= MOST_ENTRIES) return entries;
  throw new Error(`It is a ZIP archive of more than ${MOST_ENTRIES.toLocaleString("en-US")} files.`);
}
