import type { FileContent } from "./file-content.ts";
import type { Job } from "./job.ts";

const PIECE_BYTES: number = 2 ** 20;

async function isUtf8(content: FileContent, job: Job): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let start = 0; start < content.size; start += PIECE_BYTES) {
    const piece = await content.read(start, start + PIECE_BYTES);
    try {
      decoder.decode(piece, { stream: start + PIECE_BYTES < content.size });
    } catch {
      return false;
    }
    await job.pause(null);
  }
  return true;
}

function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/**
 * The encoding that a media type such as "text/csv; charset=shift_jis" gives a file. Many servers say one thing of all
 * their files, so a file that is valid UTF-8 stays that, unless the other encoding always looks so.
 */
export async function declaredEncoding(content: FileContent, mediaType: string, job: Job): Promise<string | undefined> {
  const encoding = encodingNamed(/;\s*charset="?([^\s";]+)/i.exec(mediaType)?.[1]);
  if (encoding === undefined || encoding === "utf-8") return undefined;
  return /^(utf-16|iso-2022)/.test(encoding) || !(await isUtf8(content, job)) ? encoding : undefined;
}
