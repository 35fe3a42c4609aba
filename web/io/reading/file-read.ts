import type { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { Job } from "../job.ts";
import { declaredEncoding } from "../source/declared-encoding.ts";
import { FileContent } from "../source/file-content.ts";
import { unpack } from "../source/file-input.ts";
import { describeSource, type FileSource, urlOf } from "../source/file-source.ts";
import { openSource } from "../source/open-source.ts";
import type { RemoteFile } from "../source/remote-file.ts";
import type { SourceOptions } from "../source/source-options.ts";
import type { FileReader, FileRows, Inspection } from "./file-reader.ts";
import { Doubt, type ReadReport } from "./read-report.ts";

type Stored = Blob | Uint8Array<ArrayBuffer> | RemoteFile;

/** One file on its way into a table. It is fetched once, and can be read again with other options. */
export class FileRead<Options extends SourceOptions> {
  readonly name: string;
  /** It owns the rows of the latest read. */
  readonly draft: OperatorContext;
  report: ReadReport = { guesses: {}, offers: {}, notes: [] };
  private stored: Stored | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly reader: FileReader<Options>,
    private readonly source: FileSource,
  ) {
    this.name = describeSource(source);
    this.draft = new OperatorContext(engine, false);
  }

  read(options: Options): Promise<FileRows> {
    this.draft.memory.clear();
    return this.inspection(options)((content, job) => this.decode(content, options, job));
  }

  inspection(options: Options): Inspection {
    return async (look) => {
      const job = new Job(this.engine, `Reading ${this.name}`);
      this.report = { guesses: {}, offers: {}, notes: [] };
      try {
        this.stored ??= await this.open(options, job);
        const stored =
          "head" in this.stored ? new FileContent(this.stored.head, this.stored) : new FileContent(this.stored);
        return await unpack(stored, this.reader, options.entry, job, this.report)
          .then((content) => look(content, job))
          .catch((cause: unknown) => this.fail(cause));
      } finally {
        job.end();
      }
    };
  }

  private open(options: Options, job: Job): Promise<Stored> {
    const url = urlOf(this.source);
    const parts = url?.protocol.startsWith("http") ? this.reader.fetchParts?.(url, options, job) : undefined;
    return parts ?? openSource(this.source, job);
  }

  private async decode(content: FileContent, options: Options, job: Job): Promise<FileRows> {
    const { reader, draft, report, stored, name } = this;
    const mayDeclare =
      reader.kind === "text" && stored instanceof Blob && Reflect.get(options, "encoding") === undefined;
    const encoding = mayDeclare ? await declaredEncoding(content, stored.type, job) : undefined;
    const known = encoding === undefined ? options : { ...options, encoding };
    const rows = await reader.read(content, known, draft, job, report, name);
    draft.stateMemory.clear();
    return rows;
  }

  private fail(cause: unknown): never {
    const text = cause instanceof Error ? cause.message : String(cause);
    this.report.failure = cause instanceof Doubt ? cause.advice : { text, choices: [] };
    throw new Error(`Cannot read ${this.name}. ${text}`, { cause });
  }
}
