import type { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { Job } from "../job.ts";
import { declaredEncoding } from "../source/declared-encoding.ts";
import { FileContent } from "../source/file-content.ts";
import { unpack } from "../source/file-input.ts";
import { describeSource, type FileSource } from "../source/file-source.ts";
import { openSource } from "../source/open-source.ts";
import type { SourceOptions } from "../source/source-options.ts";
import type { FileReader, FileRows } from "./file-reader.ts";
import { Doubt, type ReadReport } from "./read-report.ts";

/** One file on its way into a table. It is fetched once, and can be read again with other options. */
export class FileRead<Options extends SourceOptions> {
  readonly name: string;
  /** It owns the rows of the latest read. */
  readonly draft: OperatorContext;
  report: ReadReport = { guesses: {}, offers: {}, notes: [] };
  private stored: Blob | Uint8Array<ArrayBuffer> | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly reader: FileReader<Options>,
    private readonly source: FileSource,
  ) {
    this.name = describeSource(source);
    this.draft = new OperatorContext(engine, false);
  }

  async read(options: Options): Promise<FileRows> {
    const job = new Job(this.engine, `Reading ${this.name}`);
    this.draft.memory.clear();
    this.report = { guesses: {}, offers: {}, notes: [] };
    try {
      this.stored ??= await openSource(this.source, job);
      return await this.decode(this.stored, options, job).catch((cause: unknown) => this.fail(cause));
    } finally {
      job.end();
    }
  }

  private async decode(stored: Blob | Uint8Array<ArrayBuffer>, options: Options, job: Job): Promise<FileRows> {
    const { reader, draft, report } = this;
    const content = await unpack(new FileContent(stored), reader, options.entry, job, report);
    const mayDeclare =
      reader.kind === "text" && stored instanceof Blob && Reflect.get(options, "encoding") === undefined;
    const encoding = mayDeclare ? await declaredEncoding(content, stored.type, job) : undefined;
    const rows = await reader.read(
      content,
      encoding === undefined ? options : { ...options, encoding },
      draft,
      job,
      report,
    );
    draft.stateMemory.clear();
    return rows;
  }

  private fail(cause: unknown): never {
    const text = cause instanceof Error ? cause.message : String(cause);
    this.report.failure = cause instanceof Doubt ? cause.advice : { text, choices: [] };
    throw new Error(`Cannot read ${this.name}. ${text}`, { cause });
  }
}
