import { ScanStop } from "../../wasm/csv/csv-scanner.ts";
import type { FileReader, FileRows } from "../reading/file-reader.ts";
import { type Advice, advise } from "../reading/read-report.ts";
import { CsvRead, type CsvSource } from "./csv-read.ts";
import { detectEncoding, type Encoding } from "./encoding.ts";
import { withoutLastLines } from "./footer.ts";
import { hasLooseQuotes } from "./layout.ts";
import { type CsvOptions, checkCsvOptions } from "./options.ts";
import { RecordFault } from "./records.ts";

/** A way to write quotes that RFC 4180 does not know. */
interface Quoting {
  readonly options: CsvOptions;
  readonly note: Advice;
}

const BACKSLASHES: Quoting = {
  options: { backslashEscapes: true },
  note: advise`Its quotes were read as escaped by a backslash. To say so, pass ${{ backslashEscapes: true }}.`,
};

const NO_QUOTES: Quoting = {
  options: { quote: false },
  note: advise`Its quotes do not enclose cells, and were read as plain text. To say so, pass ${{ quote: false }}.`,
};

const INCH_MARKS = /(^|\t)"\d[^"]*\d"/m;

/** What may explain a fault. Between tabs, many programs quote nothing. */
function quotingsFor({ stop }: RecordFault, { sample, layout }: CsvRead, options: CsvOptions): Quoting[] {
  const isOfQuotes = stop !== ScanStop.WrongCellCount;
  const mayEscape =
    options.backslashEscapes === undefined && options.quote !== false && (isOfQuotes || sample.includes('\\"'));
  const mayBePlain =
    options.quote === undefined && layout?.delimiter === "\t" && !/(^|\t)"[^\t\r\n]*"(\t|\r?$)/m.test(sample);
  return [
    ...(mayEscape ? [BACKSLASHES] : []),
    ...(mayBePlain && (isOfQuotes || sample.includes('"')) ? [NO_QUOTES] : []),
  ];
}

async function readQuoted(source: CsvSource, options: CsvOptions, encoding: Encoding): Promise<FileRows> {
  const { report } = source;
  const earlier = report.notes.length;
  const readWith = async ({ options: quoting, note }: Quoting): Promise<FileRows> => {
    report.notes.splice(earlier, report.notes.length, note);
    const read = new CsvRead(source, { ...options, ...quoting }, encoding);
    await read.start();
    const rows = await read.rows();
    Object.assign(report.guesses, quoting);
    return rows;
  };

  const usual = new CsvRead(source, options, encoding);
  try {
    await usual.start();
    // Two inch marks in different rows would pass for one cell of several lines.
    const delimiter = usual.layout?.delimiter as string;
    if (options.quote !== undefined || !hasLooseQuotes(usual.sample, delimiter)) return await usual.rows();
    if (delimiter === "\t" && INCH_MARKS.test(usual.sample)) return await readWith(NO_QUOTES);
    report.notes.push(
      advise`Its quotes join lines that each look like a row. If they are plain text, pass ${{ quote: false }}.`,
    );
    return await usual.rows();
  } catch (fault) {
    for (const quoting of fault instanceof RecordFault ? quotingsFor(fault, usual, options) : []) {
      const rows = await readWith(quoting).catch((error: unknown) =>
        error instanceof RecordFault ? undefined : Promise.reject(error),
      );
      if (rows !== undefined) return rows;
    }
    report.notes.length = earlier;
    throw fault;
  }
}

export const CSV_READER: FileReader<CsvOptions> = {
  kind: "text",
  extensions: /\.(csv|tsv|tab|psv)$/i,
  check: checkCsvOptions,
  async read(whole, options, context, job, report) {
    const encoding = await detectEncoding(whole, options.encoding);
    const content = await withoutLastLines(whole, encoding, options.skipLastLines ?? 0);
    report.guesses.encoding = encoding.name;
    return readQuoted({ content, context, job, report }, options, encoding);
  },
};
