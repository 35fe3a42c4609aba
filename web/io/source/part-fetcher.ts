// Fetches the parts of a remote file that a reader has said it will read, a little ahead of it.

import { isWithin } from "../../wasm/columnar/damage.ts";
import type { Job } from "../job.ts";
import type { RemoteFile } from "./remote-file.ts";

/** Bytes that nobody needs are fetched if they are this few, and save a request. */
const MOST_GAP_BYTES = 16_384;
const MOST_MERGED_BYTES: number = 4 * 2 ** 20;
/** A browser opens six connections to a host. */
const MOST_PARTS_AHEAD = 6;
const MOST_BYTES_AHEAD: number = 64 * 2 ** 20;
/** The least to fetch for a read that was not announced, as small ones come in runs. */
const UNPLANNED_BYTES = 65_536;

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

interface Part {
  readonly start: number;
  end: number;
  bytes?: Promise<Uint8Array<ArrayBuffer>>;
}

function merged(ranges: readonly ByteRange[]): Part[] {
  const parts: Part[] = [];
  for (const { start, end } of ranges) {
    const last = parts.at(-1);
    const isNear = last !== undefined && start >= last.start && start <= last.end + MOST_GAP_BYTES;
    if (isNear && end - last.start <= MOST_MERGED_BYTES) last.end = Math.max(last.end, end);
    else parts.push({ start, end });
  }
  return parts;
}

export class PartFetcher {
  /** The one that is being read, and those after it. */
  private readonly parts: Part[];
  private readonly stopper = new AbortController();
  private readonly signal: AbortSignal;

  /** `ranges` are in the order in which they will be read. */
  constructor(
    private readonly file: RemoteFile,
    ranges: readonly ByteRange[],
    private readonly job: Job,
  ) {
    this.parts = merged(ranges.filter(({ start, end }) => end > start && isWithin(start, end - start, file.size)));
    this.signal = AbortSignal.any([job.signal, this.stopper.signal]);
  }

  get size(): number {
    return this.file.size;
  }

  /** The bytes from `start` up to `end`, and any more that are at hand. */
  async read(start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
    const { parts, file, job } = this;
    const index = parts.findIndex((part) => part.start <= start && end <= part.end);
    if (index < 0) return file.read(start, Math.min(file.size, Math.max(end, start + UNPLANNED_BYTES)), job);
    parts.splice(0, index);
    const part = parts[0] as Part;
    const bytes = this.fetch(part);
    let bytesAhead = 0;
    for (const next of parts.slice(1, MOST_PARTS_AHEAD)) {
      bytesAhead += next.end - next.start;
      // A failure is heard when its part is read.
      if (bytesAhead <= MOST_BYTES_AHEAD) this.fetch(next).catch(() => {});
    }
    return (await bytes).subarray(start - part.start);
  }

  /** Ends the requests that are under way. */
  close(): void {
    this.stopper.abort();
  }

  private fetch(part: Part): Promise<Uint8Array<ArrayBuffer>> {
    part.bytes ??= this.file.read(part.start, part.end, this.job, this.signal);
    return part.bytes;
  }
}
