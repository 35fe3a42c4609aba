import type { Columns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Job } from "../job.ts";
import type { FileContent } from "../source/file-content.ts";
import type { FileFormat } from "../source/file-input.ts";
import type { RemoteFile } from "../source/remote-file.ts";
import type { ReadReport } from "./read-report.ts";

/** Columns that hold a value at each id from 0 up to `size`. */
export interface FileRows {
  readonly columns: Columns;
  readonly size: number;
  /** After a filter: the columns that have values in the file, and so a type of their own, whatever rows are left. */
  readonly filled?: ReadonlySet<string>;
}

/** Opens one file of a list, for a look at it. */
export type Inspection = <Result>(look: (content: FileContent, job: Job) => Promise<Result>) => Promise<Result>;

export interface FileReader<Options> extends FileFormat {
  /** Throws for a wrong option, before the file is opened. */
  check(options: Options): void;
  /** Opens a URL, if with these options the reader may need only parts of it. */
  fetchParts?(url: URL, options: Options, job: Job): Promise<RemoteFile | Blob> | undefined;
  /** Adds to the options what the read of each file of a list must know of the others. */
  survey?(files: readonly Inspection[], options: Options): Promise<Options>;
  /**
   * Fills columns in `context.memory`, pausing the job between pieces. Its other memory goes when it is done, and
   * all of it if it throws. An error's message follows "Cannot read <name>. ", so it starts a sentence about "it".
   */
  read(
    content: FileContent,
    options: Options,
    context: OperatorContext,
    job: Job,
    report: ReadReport,
    name: string,
  ): Promise<FileRows>;
}
