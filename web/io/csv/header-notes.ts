// What may be wrong about the rows at either end of a table: a header that is data, or data that is a header or a total.

import { describeValue } from "../../engine/describe-value.ts";
import { type Advice, advise } from "../read-report.ts";
import type { Example } from "./column-reader.ts";
import type { TableOptions } from "./options.ts";
import { CODE, type ColumnSurvey } from "./survey.ts";

const YEAR = /^(18|19|20)\d\d$/;
const TOTAL =
  /^(grand |overall )?(totals?|totale|totaal|sum|summe|gesamt|gesamtsumme|gesamtergebnis|итого|合計|合计|总计)( général| general)?\s*:?$/i;

function typedColumns(survey: readonly ColumnSurvey[]): ColumnSurvey[] {
  return survey.filter(({ kind, firstText }) => kind !== undefined && firstText !== "");
}

/** Whether no typed column has a heading that could not be one of its values. */
function mayBeData(survey: readonly ColumnSurvey[]): boolean {
  const typed = typedColumns(survey);
  return typed.length > 0 && typed.every(({ isFirstValue }) => isFirstValue);
}

/** Nobody names a column of dates after a date. */
export function hasNoHeader(survey: readonly ColumnSurvey[]): boolean {
  return mayBeData(survey) && typedColumns(survey).some(({ kind, strayCount }) => kind === "time" && strayCount === 0);
}

/** Years head columns of other numbers, and so do the positions that pandas writes. */
function areUsualHeadings(columns: readonly ColumnSurvey[]): boolean {
  const isYearOverOthers = ({ firstText, texts }: ColumnSurvey): boolean =>
    YEAR.test(firstText) && !texts.every((text) => YEAR.test(text));
  const start = Number(columns[0]?.firstText);
  const arePositions =
    columns.length > 2 && start <= 1 && columns.every(({ firstText }, index) => firstText === String(start + index));
  return arePositions || columns.every(isYearOverOthers);
}

/** Whether the first row of data tells apart columns that the header does not. */
function completesHeader(survey: readonly ColumnSurvey[]): boolean {
  const shared = survey.filter(({ firstText }, index) => {
    const next = survey[index + 1]?.firstText;
    return (
      (index > 0 && [survey[index - 1]?.firstText, ""].includes(firstText)) ||
      next === firstText ||
      (next === "" && firstText !== "")
    );
  });
  const isLabel = ({ texts: [top = ""], isTopValue, kind }: ColumnSurvey): boolean =>
    YEAR.test(top) || (top !== "" && kind !== undefined && !isTopValue);
  const filled = shared.filter(({ texts }) => texts.some((text) => text !== ""));
  const hasOtherValues = ({ texts }: ColumnSurvey): boolean => texts.slice(1).some((text) => !YEAR.test(text));
  return filled.length > 1 && filled.every(isLabel) && filled.every(hasOtherValues);
}

/** The columns that would be numbers or times but for the first row of data, if that row has no such value. */
export function labelledColumns(survey: readonly ColumnSurvey[]): ColumnSurvey[] {
  const typed = survey.filter(({ kind }) => kind !== undefined);
  return typed.some(({ isTopValue }) => isTopValue)
    ? []
    : typed.filter(
        ({ firstStray, strayCount }) => firstStray?.isTop && strayCount === 1 && !CODE.test(firstStray.text),
      );
}

export function headerNotes(
  survey: readonly ColumnSurvey[],
  options: TableOptions,
  lineNoun: string,
  headerLine: number,
): Advice[] {
  const { header, headerRows, skipRows } = options;
  if (header === false || headerRows !== undefined || skipRows !== undefined) return [];
  if (header === undefined && mayBeData(survey) && !areUsualHeadings(typedColumns(survey))) {
    return [
      advise`Its ${lineNoun} ${headerLine} was taken as the header, but looks like data. If it is, pass ${{ header: false }}.`,
    ];
  }
  const joining = advise`If it belongs to the header, pass ${{ headerRows: 2 }}.`;
  if (completesHeader(survey))
    return [advise`The row below its header was read as data, but looks like more headings. ${joining}`];
  const tops = survey.map(({ texts: [top = ""] }) => top);
  if (tops.length > 1 && tops.every((top) => /^[-–]*$/.test(top)) && tops.join("") !== "")
    return [
      advise`The row below its header has only dashes, and was read as data. To leave it out, pass ${{ skipRows: 1 }}.`,
    ];
  const [{ firstStray = undefined } = {}] = labelledColumns(survey);
  if (firstStray === undefined) return [];
  const { line, text } = firstStray;
  return [
    advise`Its ${lineNoun} ${line} has text such as ${describeValue(text)} above numbers or dates, which makes them text too.
      If it holds units, pass ${{ skipRows: 1 }}. ${joining} If it is the header, pass ${{ skipLines: line - 1 }}.`,
  ];
}

/** `labels` are the first cells of the last row. */
export function totalIn(labels: readonly string[]): string | undefined {
  return labels.find((text) => TOTAL.test(text));
}

export function totalNote({ line, text }: Example, lineNoun: string): Advice {
  return advise`Its ${lineNoun} ${line}, the last, has ${describeValue(text)} and was read as data. To leave it out, pass ${{ skipLastLines: 1 }}.`;
}
