import { suggestion } from "../../engine/errors/nearest-name.ts";
import { CsvRead } from "../csv/csv-read.ts";
import type { Job } from "../job.ts";
import type { FileReader } from "../reading/file-reader.ts";
import { advise, listed } from "../reading/read-report.ts";
import type { FileContent } from "../source/file-content.ts";
import { checkExcelOptions, type ExcelOptions } from "./options.ts";
import { type CellRange, parseRange, WHOLE_SHEET } from "./range.ts";
import { sheetNotes } from "./sheet-notes.ts";
import { leapDayCellsOf, SheetText } from "./sheet-text.ts";
import { type OpenWorkbook, openWorkbook, type SheetContent } from "./workbook.ts";

const ROWS_BETWEEN_PAUSES = 256;

interface ReadSheet {
  readonly index: number;
  readonly content: SheetContent;
  readonly text: SheetText;
}

/** The sheets to try, in order. */
function candidatesOf({ sheets }: OpenWorkbook, wanted: ExcelOptions["sheet"]): number[] {
  const names = sheets.map(({ name }) => name);
  if (wanted === undefined) return sheets.flatMap(({ isHidden }, index) => (isHidden ? [] : [index]));
  // Excel tells no two names apart by their case.
  const isNamed = (name: string): boolean => name.trim().toLowerCase() === String(wanted).trim().toLowerCase();
  const named = names.includes(String(wanted)) ? names.indexOf(String(wanted)) : names.findIndex(isNamed);
  const index = typeof wanted === "number" ? wanted - 1 : named;
  if (index >= 0 && index < names.length) return [index];
  throw new Error(
    `It has no sheet ${JSON.stringify(wanted)}.${suggestion(String(wanted), names)} Its sheets are ${listed(names)}.`,
  );
}

async function firstFilledSheet(
  workbook: OpenWorkbook,
  range: CellRange,
  options: ExcelOptions,
  job: Job,
): Promise<ReadSheet> {
  const readSheet = async (index: number, leapDayCells?: ReadonlySet<string>): Promise<ReadSheet> => {
    const content = await workbook.read(index);
    const text = new SheetText(range, content.details, workbook, options.decimal ?? ".", leapDayCells);
    for await (const row of content.rows) {
      if (row.index >= range.endRow) break;
      text.add(row);
      if (row.index % ROWS_BETWEEN_PAUSES === 0) await job.pause(null);
    }
    return { index, content, text };
  };
  for (const index of candidatesOf(workbook, options.sheet)) {
    const sheet = await readSheet(index);
    if (sheet.text.mayHaveLeapDay) return readSheet(index, await leapDayCellsOf(await workbook.read(index, "1904")));
    if (!sheet.text.isEmpty) return sheet;
  }
  const what = options.sheet === undefined ? "It is" : `Its sheet ${JSON.stringify(options.sheet)} is`;
  throw new Error(`${what} empty${options.range === undefined ? "" : ` in the range ${options.range}`}.`);
}

async function refuseText(content: FileContent): Promise<void> {
  const start = String.fromCharCode(...(await content.read(0, 64)));
  if (start.startsWith("PK") || start.startsWith("\xd0\xcf")) return;
  if (start === "") throw new Error("It is empty.");
  throw new Error(
    /^\W*<\w|<\?xml/.test(start)
      ? "It is a web page or XML. Open it in a spreadsheet, and save it as .xlsx."
      : "It is no workbook. If it is text, readCsv reads it.",
  );
}

export const EXCEL_READER: FileReader<ExcelOptions> = {
  kind: "workbook",
  extensions: /\.xls[xmb]?$/i,
  check: checkExcelOptions,
  async read(file, options, context, job, report) {
    await refuseText(file);
    const workbook = await openWorkbook(file, context.wasm.pool.heap.room);
    const range = options.range === undefined ? WHOLE_SHEET : (parseRange(options.range) as CellRange);
    report.offers.sheet = workbook.sheets.map(({ name }) => name);
    const { index, content, text } = await firstFilledSheet(workbook, range, options, job);
    const name = report.offers.sheet[index] as string;
    const others = workbook.sheets
      .filter(({ isHidden }, other) => other > index && !isHidden)
      .map((sheet) => sheet.name);
    report.guesses.sheet = name;
    if (options.sheet === undefined && others.length > 0) {
      report.notes.push(
        advise`Its sheet ${listed([name])} was read, and not ${listed(others)}. To choose, pass one such as ${{ sheet: others[0] }}.`,
      );
    }

    const skipLines =
      range.firstRow === undefined ? options.skipLines : Math.max(range.firstRow, options.skipLines ?? 0);
    const dialect = { delimiter: ",", backslashEscapes: true, comment: false, padRows: true } as const;
    const noteCount = report.notes.length;
    const start = async (firstPadded: number): Promise<CsvRead> => {
      report.notes.length = noteCount;
      const source = {
        content: text.toContent(firstPadded, options.skipLastLines ?? 0),
        context,
        job,
        report,
        sheet: text,
      };
      const read = new CsvRead(
        source,
        { ...options, ...dialect, skipLines },
        { name: "utf-8", offset: 0, isChosen: true },
      );
      await read.start();
      return read;
    };
    // A title stands out from a table of text by being narrower. A row that is not taken for one needs its padding.
    const first = await start(text.narrowRows);
    const read = Number(report.guesses.skipLines) < text.narrowRows ? await start(0) : first;
    const rows = await read.rows();
    const headerRows = (options.header ?? report.guesses.header) ? (options.headerRows ?? 1) : 0;
    report.notes.push(...sheetNotes(content, range, Number(report.guesses.skipLines) + headerRows));
    return rows;
  },
};
