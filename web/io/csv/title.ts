// Tells a title or other preamble from the header. To drop a real header would be worse than an error, so a doubtful
// case counts as no title, and fails later with a message that names skipLines.

/** A record's cells, with their padding. */
export type SampleRow = readonly string[];

/** A number, a date or a time. */
const FIGURE = /^\s*[-+($€£]?\d[-+\d\s.,:/'TZeE)%]*$/;
/** The figures that turn up as headings. */
const YEAR_OR_DATE = /^\s*((19|20)\d\d(-\d\d){0,2}|\d\d?[/.]\d\d?[/.]\d{2,4})\s*$/;

const PERIOD = /, (\d\d? )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* (19|20)\d\d$/i;
const NO_VALUE = /^\s*(n\/?a|nan|null|none|unknown|missing|pending|tbd|-+|\?)\s*$/i;

function filledCount(row: SampleRow): number {
  return row.filter((cell) => cell.trim() !== "").length;
}

function isMostlyFigures(cells: readonly string[]): boolean {
  return cells.filter((cell) => FIGURE.test(cell)).length > filledCount(cells) / 2;
}

/** The width that most cells are in. */
function usualWidth(rows: readonly SampleRow[]): number {
  const cells = new Map<number, number>();
  for (const row of rows) {
    if (filledCount(row) > 0) cells.set(row.length, (cells.get(row.length) ?? 0) + row.length);
  }
  cells.delete(1);
  return [...cells].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [0, 0])[0];
}

/** A comment's commas may happen to give it the table's width. Unlike the header's, they have a space after them. */
function isProseComment(row: SampleRow, next: SampleRow | undefined): boolean {
  const isSpaced = (cells: SampleRow): boolean => cells.slice(1).every((cell) => cell.startsWith(" "));
  if (!row[0]?.startsWith("# ") || !isSpaced(row) || next === undefined) return false;
  return next[0]?.startsWith("# ") || !isSpaced(next);
}

/** So may a title's, as in "Sales, March 2024", over a row that has no such spaces and is plainly the header. */
function isProseTitle([row, next, ...body]: readonly SampleRow[]): boolean {
  const isSpaced = (cells: SampleRow): boolean => cells.slice(1).some((cell) => cell.startsWith(" "));
  if (row === undefined || next?.length !== row.length || row.length < 2 || body.length === 0) return false;
  if (!row.slice(1).every((cell) => /^ \S/.test(cell)) || [next, ...body].some(isSpaced)) return false;
  const isAllWords = next.every((cell) => cell.trim() !== "" && !FIGURE.test(cell) && !NO_VALUE.test(cell));
  // Headings of one word each, or with a year, are as likely the header.
  const isPhrase = row.slice(1).some((cell) => /\S \S|\d/.test(cell));
  return isAllWords && (PERIOD.test(row.join()) || (isPhrase && headsFigures(next, body)));
}

function headsFigures(header: SampleRow, body: readonly SampleRow[]): boolean {
  return header.some(
    (heading, column) =>
      /\p{L}{2}|^\s*\p{L}\s*$/u.test(heading) &&
      !/^\s*(na|nan|null|none)\s*$/i.test(heading) &&
      isMostlyFigures(body.map((row) => row[column] ?? "")),
  );
}

/** How many rows come before the header, or 0 if it is first or in doubt. */
export function countTitleRows(sample: readonly SampleRow[]): number {
  if (isProseTitle(sample.filter((row, index) => index < 2 || filledCount(row) > 0))) return 1;
  const rows = sample.map((row, index) => (isProseComment(row, sample[index + 1]) ? [row.join("")] : row));
  const width = usualWidth(rows);
  const fullest = Math.max(0, ...rows.filter((row) => row.length === width).map(filledCount));
  // A spreadsheet pads a title, or a name and its value, to the width of the table.
  const index = rows.findIndex(
    (row) => row.length === width && filledCount(row) > Math.min(fullest - 1, Math.max(2, fullest / 2)),
  );
  const header = rows[index];
  const above = rows.slice(0, index).filter((row) => filledCount(row) > 0);
  if (header === undefined || above.length === 0) return 0;
  const below = rows.slice(index + 1).filter((row) => filledCount(row) > 0);
  const body = below.filter((row) => row.length === width);
  if (body.length === 0 || body.length < (below.length - 1) * 0.75) return 0;

  const isSetApart = rows.slice(rows.indexOf(above[0] as SampleRow), index).some((row) => filledCount(row) === 0);
  const isOneCellEach = above.every((row) => filledCount(row) === 1);
  const isPadded = above.some((row) => row.length === width);
  const figures = header.filter((cell) => FIGURE.test(cell));
  if (figures.length > 0) {
    const hasYears = !FIGURE.test(header[0] as string) && figures.every((cell) => YEAR_OR_DATE.test(cell));
    return hasYears && (isSetApart || (isOneCellEach && figures.length > 1)) ? index : 0;
  }
  // Under a heading of one cell, "Smith, Ann, Dr" is a row that lacks its quotes.
  const isProse = header.some((cell) => cell.startsWith(" "));
  const isComment = above.every((row) => row[0]?.startsWith("# "));
  const standsOut = isOneCellEach && !isPadded && (isComment || (width > 2 && !isProse));
  return headsFigures(header, body) || isSetApart || standsOut ? index : 0;
}
