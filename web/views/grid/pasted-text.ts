// Text from the clipboard, as spreadsheets write it: tabs between cells, any line end, and quotes around odd cells.

import type { GridColumn } from "./column-layout.ts";

/** A quote that does not close at the end of its cell is part of the text, as in `"5" nails`. */
const CELL: RegExp = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/g;

/** What copying puts before a text that a spreadsheet would run. */
const ESCAPE: RegExp = /^'(?=[=+\-@\t\r])/;

export interface PastedCells {
  readonly columns: readonly string[];
  readonly lines: readonly (readonly string[])[];
  readonly firstLine: number;
}

/** The end of the last line starts no other. */
export function linesOf(text: string, isEscaped: boolean): string[][] {
  const lines: string[][] = [[]];
  for (const [, quoted, plain = "", end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(CELL)) {
    const cell = quoted?.replaceAll('""', '"') ?? plain;
    lines.at(-1)?.push(isEscaped ? cell.replace(ESCAPE, "") : cell);
    if (end === "") break;
    if (end === "\n") lines.push([]);
  }
  while (lines.length > 1 && (lines[0]?.length ?? 0) > 1 && lines.at(-1)?.join() === "") lines.pop();
  return lines;
}

function simplified(heading: string): string {
  return heading.toLowerCase().replace(/[\s_-]/g, "");
}

/** The columns that the first line names, if most of its cells name one. A line alone is no header. */
function headerOf([first = [], ...rest]: readonly (readonly string[])[], all: readonly GridColumn[]): string[] | null {
  const names = first.map((cell) => {
    const isNamed = ({ name, label }: GridColumn): boolean =>
      [name, label ?? name].map(simplified).includes(simplified(cell));
    return (all.find(({ name }) => name === cell) ?? all.find(isNamed))?.name;
  });
  const known = [...new Set(names)].filter((name) => name !== undefined);
  if (rest.length === 0 || known.length * 2 <= first.length) return null;
  if (known.length === first.length) return known;
  const odd = first[names.indexOf(undefined)];
  const problem = odd === undefined ? "names a column twice" : `the table has no column ${JSON.stringify(odd)}`;
  throw new Error(`Line 1 looks like a header, but ${problem}.`);
}

/** Decides where each cell goes: by a header if there is one, and else to `columns` in order. It throws if they do not fit. */
export function placeCells(
  lines: readonly (readonly string[])[],
  columns: readonly GridColumn[],
  all: readonly GridColumn[],
): PastedCells {
  const width = lines[0]?.length ?? 0;
  const odd = lines.findIndex((cells) => cells.length !== width);
  if (odd >= 0)
    throw new Error(
      `Line 1 has ${width} ${width === 1 ? "cell" : "cells"}, but line ${odd + 1} has ${lines[odd]?.length}.`,
    );
  // In one column, a word that names another is more likely a value.
  const header = headerOf(lines, width === 1 ? columns.slice(0, 1) : all);
  if (header !== null) return { columns: header, lines: lines.slice(1), firstLine: 2 };
  if (width > columns.length) {
    throw new Error(
      `Each line has ${width} cells, but from ${columns[0]?.name} on there is room for ${columns.length}.`,
    );
  }
  return { columns: columns.slice(0, width).map(({ name }) => name), lines, firstLine: 1 };
}
