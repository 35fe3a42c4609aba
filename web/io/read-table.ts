import type { Engine } from "../engine/engine.ts";
import { type Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { addFileKernels } from "./file-kernels.ts";
import { readList } from "./reading/file-list.ts";
import { FileRead } from "./reading/file-read.ts";
import type { FileReader, FileRows } from "./reading/file-reader.ts";
import type { NoteWriter } from "./reading/note-writer.ts";
import type { FileSource } from "./source/file-source.ts";
import type { SourceOptions } from "./source/source-options.ts";

/** Reads files while other tables go on ticking. `keep` takes the node's count, before any other code runs. */
export type ReadTable<Options> = <Result>(
  engine: Engine,
  sources: readonly FileSource[],
  options: Options,
  keep: (node: TableNode) => Result,
  writeNote?: NoteWriter,
) => Promise<Result>;

function fileOperator(context: OperatorContext, { columns, size }: FileRows): Operator {
  const rows = new IdSet(context.memory);
  rows.append(new IdRange(context.wasm, 0, size));
  return { rows, columns, kind: "static", sharesStorage: false, apply: () => ({ added: rows }) };
}

export function tableOf(engine: Engine, draft: OperatorContext, rows: FileRows): TableNode {
  return new TableNode(engine, {}, (context) => {
    context.takeOver(draft, draft.memory);
    return fileOperator(context, rows);
  });
}

/** Files that give the same note share one line. */
function logNotes<Options extends SourceOptions>(
  { host }: Engine,
  files: readonly FileRead<Options>[],
  writeNote: NoteWriter,
): void {
  const namesByText = new Map<string, string[]>();
  for (const { name, report } of files) {
    for (const text of report.notes.map(writeNote)) namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  for (const [text, [name, ...others]] of namesByText) {
    host.log("warn", `Reading ${name}${others.length > 0 ? ` and ${others.length} more` : ""}. ${text}`);
  }
}

export function readingWith<Options extends SourceOptions>(reader: FileReader<Options>): ReadTable<Options> {
  return async (engine, sources, options, keep, writeNote = ({ text }) => text) => {
    reader.check(options);
    if (sources.length === 0) throw new TypeError("The list of files is empty.");
    addFileKernels(engine.wasm);
    const stacked = new OperatorContext(engine, false);
    const files: FileRead<Options>[] = [];
    try {
      for (const each of sources) files.push(new FileRead(engine, reader, each));
      const only = files.length === 1 && options.sourceColumn === undefined ? files[0] : undefined;
      const readAll = async (): Promise<FileRows> => {
        const inspections = files.map((file) => file.inspection(options));
        return readList(files, reader.kind, (await reader.survey?.(inspections, options)) ?? options, stacked);
      };
      const rows = await (only?.read(options) ?? readAll());
      logNotes(engine, files, writeNote);
      return keep(tableOf(engine, only?.draft ?? stacked, rows));
    } finally {
      for (const { draft } of [...files, { draft: stacked }]) draft.dispose();
      if (files.length === 1) engine.host.reportRead?.(JSON.stringify(files[0]?.report));
    }
  };
}
