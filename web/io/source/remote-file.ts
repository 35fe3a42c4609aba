// A file at a URL, of which only parts are fetched.
//
// A static host may allow other sites no more than `Access-Control-Allow-Origin: *`. So no request here needs a
// preflight, which rules out `bytes=-N` and If-Range, and nothing relies on reading Content-Range or ETag.

import type { Job } from "../job.ts";
import { describeUrl } from "./file-source.ts";
import { download, receive, refusalOf } from "./open-source.ts";
import { fetchPatiently } from "./patient-fetch.ts";

/** A file that is shorter comes whole in the first request. */
const HEAD_BYTES = 65_536;
const TAIL_BYTES = 16_384;
const VALIDATORS: readonly string[] = ["etag", "last-modified"];
const IGNORES_RANGES = "its server does not answer requests for ranges";
const IS_PACKED = "it is packed";

class FileChanged extends Error {
  constructor() {
    super("It changed on its server while it was being read. Read it again.");
  }
}

/** With a range, a browser also asks for the bytes as they are stored, so lengths are not those of a compressed form. */
function request(url: URL, range: string, job: Job, init: RequestInit = {}): Promise<Response> {
  // A cache could hold parts of an older file, and Chromium's lets only one request for a URL through at a time.
  return fetchPatiently(url, describeUrl(url), job, {
    headers: { Range: `bytes=${range}` },
    cache: "no-store",
    ...init,
  });
}

function discard(response: Response | undefined): void {
  response?.body?.cancel().catch(() => {});
}

/** NaN if the header is missing or hidden. */
function lengthOf({ headers }: Response): number {
  return Number(headers.get("content-length") ?? Number.NaN);
}

/** The first byte and the file's size, each NaN if it is missing or hidden. */
function contentRangeOf({ headers }: Response): [start: number, size: number] {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)?/.exec(headers.get("content-range") ?? "") ?? [];
  return [Number(start), Number(size)];
}

function noteWhole(url: URL, reason: string, { engine }: Job): void {
  engine.host.log("warn", `Reading ${describeUrl(url)}. The whole file was fetched, since ${reason}.`);
}

export class RemoteFile {
  size = 0;
  private tail = new Uint8Array();
  /** Once the server has answered a request for a part with all of the file. */
  private whole: Promise<Blob> | undefined;

  private constructor(
    private readonly url: URL,
    /** The file's first bytes. */
    readonly head: Uint8Array<ArrayBuffer>,
    private readonly firstHeaders: Headers,
  ) {}

  /** Gives the whole file if it is small, does not start with `magic`, or cannot be had in parts. */
  static async open(url: URL, magic: string, job: Job): Promise<RemoteFile | Blob> {
    const whole = async (reason: string): Promise<Blob> => {
      const blob = await download(url, job);
      if (blob.size >= HEAD_BYTES) noteWhole(url, reason, job);
      return blob;
    };
    if (/\.(gz|zip)$/i.test(url.pathname)) return whole(IS_PACKED);
    // A plain request may yet work, and otherwise finds the cause.
    const first = await request(url, `0-${HEAD_BYTES - 1}`, job).catch(() => undefined);
    if (first === undefined || [400, 416, 501].includes(first.status)) {
      discard(first);
      return whole(IGNORES_RANGES);
    }
    if (first.status !== 206) {
      const blob = await download(url, job, first);
      noteWhole(url, IGNORES_RANGES, job);
      return blob;
    }
    const head = await first.arrayBuffer().then(
      (buffer) => new Uint8Array(buffer),
      () => undefined,
    );
    const isEncoded = (first.headers.get("content-encoding") ?? "identity") !== "identity";
    if (head === undefined || isEncoded || head.length !== (lengthOf(first) || head.length))
      return whole("its server compresses it");
    const [, size] = contentRangeOf(first);
    if (Number.isNaN(size) ? head.length < HEAD_BYTES : head.length === size) return new Blob([head]);
    if (head.length !== HEAD_BYTES) return whole(IGNORES_RANGES);
    if (String.fromCharCode(...head.subarray(0, magic.length)) !== magic) return whole(IS_PACKED);
    // Without an ETag, nothing would show that the rest of these bytes are of the file whose end comes next.
    const trusted = first.headers.has("etag") ? head : head.subarray(0, magic.length);
    const file = new RemoteFile(url, trusted, first.headers);
    const hasEnd = await file.findEnd(size, job).catch((cause: Error) => {
      throw new Error(`Cannot read ${describeUrl(url)}. ${cause.message}`, { cause });
    });
    return hasEnd ? file : whole("its server does not tell its size");
  }

  /** The bytes from `start` up to `end`, which lie in the file. */
  async read(start: number, end: number, job: Job, signal: AbortSignal = job.signal): Promise<Uint8Array<ArrayBuffer>> {
    const { head, tail } = this;
    const tailStart = this.size - tail.length;
    if (end <= head.length) return head.subarray(start, end);
    if (start >= tailStart) return tail.subarray(start - tailStart, end - tailStart);
    const [from, to] = [Math.max(start, head.length), Math.min(end, tailStart)];
    const middle = from < to ? await this.fetch(from, to, job, signal) : new Uint8Array();
    if (middle.length !== Math.max(0, to - from)) throw new FileChanged();
    if (from === start && to === end) return middle;
    const bytes = new Uint8Array(end - start);
    bytes.set(head.subarray(start));
    bytes.set(middle, from - start);
    if (end > tailStart) bytes.set(tail.subarray(0, end - tailStart), tailStart - start);
    // It is a long footer, which a list of files reads twice.
    if (end === this.size) this.tail = bytes;
    return bytes;
  }

  /** Runs a read, and makes sure that all its bytes were of one file. If they were not, that is the cause of any error. */
  async unchanged<Result>(job: Job, read: () => Promise<Result>): Promise<Result> {
    const result = await read().catch(async (error: unknown) => {
      // The answer to a range past the end may be hidden by CORS, and the start of a shorter file is not.
      const later = await this.fetch(0, 1, job)
        .then(() => this.checkTail(job))
        .catch((thrown: unknown) => thrown);
      throw later instanceof FileChanged ? later : error;
    });
    await this.checkTail(job);
    return result;
  }

  /** Last-Modified counts whole seconds, so without an ETag the file must also still end as it did. */
  private async checkTail(job: Job): Promise<void> {
    if (this.firstHeaders.has("etag")) return;
    const known = this.tail.subarray(-TAIL_BYTES);
    const now = await this.fetch(this.size - known.length, this.size + 1, job);
    if (now.length !== known.length || now.some((byte, index) => byte !== known[index])) throw new FileChanged();
  }

  /** Tries each way to learn the size, cheapest first. */
  private async findEnd(statedSize: number, job: Job): Promise<boolean> {
    if (!Number.isNaN(statedSize)) {
      if (await this.endsAt(statedSize, job)) return true;
      throw new FileChanged();
    }
    for (const method of ["HEAD", "GET"]) {
      const response = await request(this.url, "0-", job, { method }).catch(() => undefined);
      discard(response);
      if (response?.ok && (await this.endsAt(lengthOf(response), job))) return true;
    }
    return false;
  }

  /** Asks for one byte more than there should be, which tests the size and gets the tail at once. */
  private async endsAt(size: number, job: Job): Promise<boolean> {
    if (!(size >= HEAD_BYTES)) return false;
    this.size = size;
    this.tail = await this.fetch(size - TAIL_BYTES, size + 1, job);
    return this.tail.length === TAIL_BYTES;
  }

  private async fetch(
    start: number,
    end: number,
    job: Job,
    signal: AbortSignal = job.signal,
  ): Promise<Uint8Array<ArrayBuffer>> {
    const broken = (cause: unknown): never => {
      job.signal.throwIfAborted();
      throw new Error("The connection broke before its end.", { cause });
    };
    if (this.whole === undefined) {
      const response = await request(this.url, `${start}-${end - 1}`, job, { signal }).catch(broken);
      const fault = this.faultOf(response, start, job);
      if (fault === undefined && response.status === 206) {
        return new Uint8Array(await response.arrayBuffer().catch(broken));
      }
      if (fault !== undefined || this.whole !== undefined) discard(response);
      else noteWhole(this.url, IGNORES_RANGES, job);
      if (fault !== undefined) throw fault;
      this.whole ??= receive(response, job).catch(broken);
    }
    const blob = await this.whole;
    if (blob.size !== this.size) throw new FileChanged();
    return new Uint8Array(await blob.slice(start, end).arrayBuffer());
  }

  private faultOf(response: Response, start: number, job: Job): Error | undefined {
    if (response.status === 416) return new FileChanged();
    if (!response.ok) return new Error(`For a part of it, ${refusalOf(response, job)}`);
    const differs = (name: string): boolean => {
      // A proxy may weaken an ETag in some of its answers.
      const [was, is] = [this.firstHeaders, response.headers].map((headers) => headers.get(name)?.replace(/^W\//, ""));
      return was !== undefined && is !== undefined && was !== is;
    };
    const [sentStart, size] = contentRangeOf(response);
    if (VALIDATORS.some(differs) || (!Number.isNaN(size) && size !== this.size)) return new FileChanged();
    if (Number.isNaN(sentStart) || sentStart === start) return undefined;
    return new Error("Its server sent another part than the one that was asked for.");
  }
}
