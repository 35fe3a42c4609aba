import type { Columns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Job } from "../job.ts";
import type { FileContent } from "../source/file-content.ts";
import type { FileFormat } from "../source/file-input.ts";
import type { ReadReport } from "./read-report.ts";

/** Columns that hold a value at each id from 0 up to `size`. */
export interface FileRows {
  readonly columns: Columns;
  readonly size: number;
}

export interface FileReader<Options> extends FileFormat {
  /** Throws for a wrong option, before the file is opened. */
  check(options: Options): void;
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
  ): Promise<FileRows>;
}
