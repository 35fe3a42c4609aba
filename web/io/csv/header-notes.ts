// What may be wrong about the first rows of a table: a header that is data, or data that is a header.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { type Advice, advise } from "../reading/read-report.ts";
import type { Example } from "./column-reader.ts";
import type { CsvOptions } from "./options.ts";
import { CODE, type ColumnSurvey } from "./survey.ts";

const YEAR = /^(18|19|20)\d\d$/;

function typedColumns(survey: readonly ColumnSurvey[]): ColumnSurvey[] {
  return survey.filter(({ kind, firstText }) => kind !== undefined && firstText !== "");
}

/** Whether no typed column has a heading that could not be one of its values. */
function mayBeData(survey: readonly ColumnSurvey[]): boolean {
  const typed = typedColumns(survey);
  return typed.length > 0 && typed.every(({ isFirstValue }) => isFirstValue);
}

/** A date above dates is data, unless it is beside words that may head their column, as in "Task,09:00". */
export function hasNoHeader(survey: readonly ColumnSurvey[]): boolean {
  const mayHead = ({ kind, firstText, texts }: ColumnSurvey): boolean =>
    kind === undefined && firstText !== "" && !texts.includes(firstText);
  const hasTimes = typedColumns(survey).some(({ kind, strayCount }) => kind === "time" && strayCount === 0);
  return mayBeData(survey) && hasTimes && !survey.some(mayHead);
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

/** The columns that would be numbers or times but for the first rows of data, if the first has no such value. */
export function labelledColumns(survey: readonly ColumnSurvey[]): ColumnSurvey[] {
  const typed = survey.filter(({ kind }) => kind !== undefined);
  const isLabelled = ({ firstStray, strayCount, topStrayCount }: ColumnSurvey): boolean =>
    firstStray !== undefined && strayCount === topStrayCount && !CODE.test(firstStray.text);
  return typed.some(({ isTopValue }) => isTopValue) ? [] : typed.filter(isLabelled);
}

export function headerNotes(
  survey: readonly ColumnSurvey[],
  options: CsvOptions,
  lineNoun: string,
  headerLine: number,
): Advice[] {
  const { header, headerRows, skipRows } = options;
  if (header === false || options.rowNames || headerRows !== undefined || skipRows !== undefined) return [];
  const isLoneRow = survey.some(
    ({ texts, isFirstValue, firstText }) => texts.length === 0 && isFirstValue && !YEAR.test(firstText),
  );
  if (header === undefined && (isLoneRow || (mayBeData(survey) && !areUsualHeadings(typedColumns(survey))))) {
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
  const [first] = labelledColumns(survey);
  if (first === undefined) return [];
  const { line, text } = first.firstStray as Example;
  const count = first.topStrayCount;
  const ways =
    count === 1
      ? advise`If it holds units, pass ${{ skipRows: 1 }}. ${joining} If it is the header, pass ${{ skipLines: line - 1 }}.`
      : advise`To leave out all ${count} such rows, pass ${{ skipRows: count }}.`;
  return [
    advise`Its ${lineNoun} ${line} has text such as ${describeValue(text)} above numbers or dates, which makes them text too. ${ways}`,
  ];
}
