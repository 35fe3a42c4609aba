// The lines that a read has left out, or may have split wrongly.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { Skipped } from "../../wasm/csv/csv-scanner.ts";
import { type Advice, advise } from "../reading/read-report.ts";
import type { CsvOptions } from "./options.ts";
import type { CsvRecords } from "./records.ts";

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `sample` starts with the title. */
export function titleNote(sample: string, headerLine: number, lineNoun: string): Advice {
  const [title = ""] = /[^\s,;|"][^\r\n"]*/.exec(sample) ?? [];
  const shown = describeValue(title.replace(/[\s,;|"]+$/, ""));
  return advise`Its header was found on ${lineNoun} ${headerLine}, and what is above it was left out, from ${shown} on.
    To say so, pass ${{ skipLines: headerLine - 1 }}, or another number of lines.`;
}

/** A table in one column, whose rows all split alike at spaces. */
export function spacedNotes(heading: string, texts: readonly string[]): Advice[] {
  const rows = [heading, ...texts].map((text) => text.split(/ +/));
  const isEven = rows.length > 2 && rows.every((row) => row.length > 1 && row.length === rows[0]?.length);
  const hasFigures = rows.slice(1).every((row) => row.some((cell) => /^-?[\d.]+$/.test(cell)));
  if (!isEven || !hasFigures) return [];
  return texts.some((text) => text.includes("  "))
    ? [
        advise`It was read as one column, but looks aligned with spaces. A formula can take it apart with split(\` +\`).`,
      ]
    : [advise`It was read as one column. If spaces divide it, pass ${{ delimiter: " " }}.`];
}

export function skippedNotes(records: CsvRecords, options: CsvOptions, lineNoun: string): Advice[] {
  const bad = records.skipped(Skipped.Bad);
  const comments = records.skipped(Skipped.Comment);
  const blank = records.skipped(Skipped.Blank);
  const notes: Advice[] = [];
  if (bad.count > 0)
    notes.push(advise`It had ${counted(bad.count, "bad row")} left out, such as ${lineNoun} ${bad.firstLine}.`);
  if (comments.count > 0 && options.comment === undefined) {
    notes.push(
      advise`It had ${counted(comments.count, "comment")} left out, from line ${comments.firstLine} on. To leave out every line
        that starts with #, pass ${{ comment: "#" }}.`,
    );
  }
  // With more columns, a row of nulls would have delimiters.
  if (blank.count > 0 && records.headings.length === 1 && options.skipBlankRows === undefined) {
    notes.push(
      advise`It has one column, and had ${counted(blank.count, `empty ${lineNoun}`)} left out. To keep such as null, pass
        ${{ skipBlankRows: false }}.`,
    );
  }
  return notes;
}
