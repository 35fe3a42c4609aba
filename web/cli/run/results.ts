// What --print and --save ask for.

import { access, constants, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileOfTable, formatOf } from "../../api/files/file-writing.ts";
import { remoteLinkOf } from "../../api/remote/remote-handle.ts";
import type { Summary } from "../../api/summary/summaries.ts";
import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import { isPartitionedTable, Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { tableText } from "../../api/table/table-text.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";
import type { Session } from "../../script/session.ts";
import { replaceFile } from "../replace-file.ts";
import type { Job } from "./job.ts";

const MOST_PRINTED_ROWS: number = 100_000;

/** Throws before a long run for what would fail after it. */
export async function checkDestinations({ saved }: Job): Promise<void> {
  const isFolder = (path: string): Promise<boolean> =>
    stat(path).then(
      (found) => found.isDirectory(),
      () => false,
    );
  for (const [index, { path }] of saved.entries()) {
    formatOf(path);
    const refuse = (reason: string): never => {
      throw new Error(`Cannot write "${path}", as ${reason}.`);
    };
    if (saved.findIndex((other) => resolve(other.path) === resolve(path)) < index) refuse("another --save does");
    if (await isFolder(path)) refuse("it is a folder");
    if (!(await isFolder(dirname(path)))) refuse("its folder is missing");
    await access(dirname(path), constants.W_OK).catch(() => refuse("its folder is closed to you"));
  }
}

function tableNamed(variables: Session["variables"], name: string): Table {
  const value = variables.get(name);
  if (value instanceof Table) return value;
  if (summaryLinkOf(value) !== undefined) return (value as Summary<Table>).snapshot();
  if (isPartitionedTable(value)) return value.merge();
  if (remoteLinkOf(value) !== undefined)
    throw new Error(`The rows of ${name} are on the server. Name a variable that holds the result of its fetch().`);
  if (variables.has(name)) throw new Error(`The variable ${name} is no table, but ${describeValue(value)}.`);
  const nearest = nearestName(name, variables.keys());
  throw new Error(
    `The script has set no variable named ${name}.${nearest === undefined ? "" : ` Did you mean ${nearest}?`}`,
  );
}

/** All are of one cycle. A wrong name costs none of the others, and is thrown at the end. */
export async function writeResults({ engine, variables }: Session, { printed, saved }: Job): Promise<void> {
  const problems: string[] = [];
  const attempt = async (action: () => unknown): Promise<void> => {
    try {
      await action();
    } catch (error) {
      problems.push((error as Error).message);
    }
  };
  engine.setPaused(true);
  const save = async (name: string, path: string): Promise<void> => {
    const { content, escapedCount } = await fileOfTable(tableNamed(variables, name), path);
    await replaceFile(path, content);
    if (escapedCount > 0)
      engine.host.log("warn", `tickpad: In ${path}, a ' now stands before text that a spreadsheet would run.`);
  };
  await Promise.all([
    ...printed.map((name) =>
      attempt(() => engine.host.log("info", tableText(readableNodeOf(tableNamed(variables, name)), MOST_PRINTED_ROWS))),
    ),
    ...saved.map(({ name, path }) => attempt(() => save(name, path))),
  ]);
  if (problems.length > 0) throw new Error(problems.join("\n"));
}
