import type { Job } from "../job.ts";
import type { FileContent } from "./file-content.ts";

const PIECE_BYTES: number = 2 ** 20;

/** Whether at least half of what is not ASCII is UTF-8, which in another encoding happens only by rare chance. */
async function isUtf8(content: FileContent, job: Job): Promise<boolean> {
  const decoder = new TextDecoder();
  let lead = 0;
  for (let start = 0; start < content.size; start += PIECE_BYTES) {
    const piece = await content.read(start, start + PIECE_BYTES);
    const others = decoder.decode(piece, { stream: start + PIECE_BYTES < content.size }).replace(/[\0-\x7f]+/g, "");
    lead += 2 * others.replaceAll("\ufffd", "").length - others.length;
    await job.pause(null);
  }
  return lead >= 0;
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
 * their files, so a file that is UTF-8 stays that, unless the other encoding always looks so. UTF-16 shows itself.
 */
export async function declaredEncoding(content: FileContent, mediaType: string, job: Job): Promise<string | undefined> {
  const encoding = encodingNamed(/;\s*charset="?([^\s";]+)/i.exec(mediaType)?.[1]);
  if (encoding === undefined || encoding.startsWith("utf-")) return undefined;
  return encoding.startsWith("iso-2022") || !(await isUtf8(content, job)) ? encoding : undefined;
}
