// A table's formats are columns with reserved names. They tick like any other, and only the grid reads them.

const SUFFIXES = {
  style: "__TABLE_STYLE_FORMAT",
  number: "__TABLE_NUMBER_FORMAT",
  date: "__TABLE_DATE_FORMAT",
} as const;

export type FormatKind = keyof typeof SUFFIXES;

/** Stands for the whole row, in the place of a column's name. */
export const WHOLE_ROW = "__ROW";

export function formatColumnOf(name: string, kind: FormatKind): string {
  return name + SUFFIXES[kind];
}

/** The names that a column's formats have if they exist, always in the same order. */
export function formatColumnsOf(name: string): string[] {
  return Object.values(SUFFIXES).map((suffix) => name + suffix);
}

function isFormatColumn(name: string): boolean {
  return Object.values(SUFFIXES).some((suffix) => name.endsWith(suffix));
}

/** The columns that a script sees. */
export function visibleColumns<Column>(columns: ReadonlyMap<string, Column>): ReadonlyMap<string, Column> {
  return new Map([...columns].filter(([name]) => !isFormatColumn(name)));
}
