import { checkOptions, type Rule } from "../check-options.ts";
import { checkHeaderOptions, TABLE_RULES, type TableOptions } from "../csv/options.ts";
import { parseRange } from "./range.ts";

export interface ExcelOptions extends TableOptions {
  /** A sheet's name, or its place from 1. The default is the first that is neither hidden nor empty. */
  sheet?: string | number;
  /** The cells to read, with the header, such as `"B3:F40"`. `"B3:F"`, `"B:F"` and `"B3"` leave some ends open. */
  range?: string;
}

export interface ExcelWriteOptions {
  /** The sheet's name. The default is `"Sheet1"`. */
  sheet?: string;
}

const RULES: Readonly<Record<keyof ExcelOptions, Rule>> = {
  sheet: [
    "a sheet's name, or its place from 1",
    (value) => typeof value === "string" || (Number.isInteger(value) && Number(value) >= 1),
  ],
  range: [
    'cells such as "B3:F40", "B3:F", "B:F" or "B3"',
    (value) => typeof value === "string" && parseRange(value) !== undefined,
  ],
  ...TABLE_RULES,
};

export function checkExcelOptions(options: ExcelOptions): void {
  checkOptions("readExcel", options, RULES);
  checkHeaderOptions(options);
}

export function checkExcelWriteOptions(options: ExcelWriteOptions): void {
  const isName = (value: unknown): boolean =>
    typeof value === "string" && /^(?!')[^\\/?*:[\]\p{Cc}]{1,31}(?<!')$/u.test(value);
  checkOptions("download", options, { sheet: ["a name of up to 31 characters, with none of \\ / ? * : [ ]", isName] });
}
