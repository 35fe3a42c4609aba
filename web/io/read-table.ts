import type { Columns } from "../engine/column.ts";
import type { Engine } from "../engine/engine.ts";
import { type Operator, OperatorContext } from "../engine/operator.ts";
import { TableNode } from "../engine/table-node.ts";
import { IdSet } from "../wasm/id-set.ts";
import { IdRange } from "../wasm/rows.ts";
import { FileContent } from "./file-content.ts";
import { type FileKind, unpack } from "./file-input.ts";
import { describeSource, type FileSource, openSource } from "./file-source.ts";
import { Job } from "./job.ts";

/** Columns that hold a value at each id from 0 up to `size`. */
export interface FileRows {
  readonly columns: Columns;
  readonly size: number;
}

export interface FileReader<Options> {
  readonly kind: FileKind;
  /** Throws for a wrong option, before the file is opened. */
  check(options: Options): void;
  /**
   * Fills columns in `context.memory`, pausing the job between pieces. Its other memory goes when it is done, and
   * all of it if it throws. An error's message follows "Cannot read <name>. ", so it starts a sentence about "it".
   */
  read(content: FileContent, options: Options, context: OperatorContext, job: Job): Promise<FileRows>;
}

function fileOperator(context: OperatorContext, { columns, size }: FileRows): Operator {
  const rows = new IdSet(context.memory);
  rows.append(new IdRange(context.wasm, 0, size));
  return { rows, columns, kind: "static", sharesStorage: false, apply: () => ({ added: rows }) };
}

/** Reads a file while other tables go on ticking. `keep` takes the node's count, before any other code runs. */
export async function readTable<Options, Result>(
  engine: Engine,
  reader: FileReader<Options>,
  source: FileSource,
  options: Options,
  keep: (node: TableNode) => Result,
): Promise<Result> {
  reader.check(options);
  const name = describeSource(source);
  const draft = new OperatorContext(engine, false);
  const job = new Job(engine, `Reading ${name}`);
  try {
    const stored = new FileContent(await openSource(source, job));
    let rows: FileRows;
    try {
      rows = await reader.read(await unpack(stored, reader.kind, job), options, draft, job);
    } catch (cause) {
      throw new Error(`Cannot read ${name}. ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
    }
    return keep(
      new TableNode(engine, {}, (context) => {
        context.takeOver(draft, draft.memory);
        return fileOperator(context, rows);
      }),
    );
  } finally {
    draft.dispose();
    job.end();
  }
}
