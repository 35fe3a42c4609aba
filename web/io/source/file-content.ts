import type { RemoteFile } from "./remote-file.ts";

/** What a reader reads. Bytes in memory stay out of a `Blob`, which a browser passes through another process. */
export class FileContent {
  constructor(
    private readonly source: Blob | Uint8Array<ArrayBuffer>,
    /** The whole file, if this is only its start. Only a reader that has `fetchParts` gets one. */
    readonly remote?: RemoteFile,
  ) {}

  get size(): number {
    return this.source instanceof Blob ? this.source.size : this.source.length;
  }

  /** The bytes from `start` up to `end`, or to the file's end if that comes first. They must not be changed. */
  async read(start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
    const { source } = this;
    return source instanceof Blob
      ? new Uint8Array(await source.slice(start, end).arrayBuffer())
      : source.subarray(start, end);
  }

  /** The file up to `end`. */
  cutAt(end: number): FileContent {
    const { source } = this;
    return new FileContent(source instanceof Blob ? source.slice(0, end) : source.subarray(0, end));
  }

  toBlob(): Blob {
    return new Blob([this.source]);
  }
}
