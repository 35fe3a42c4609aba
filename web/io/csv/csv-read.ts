import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { STRING } from "../../engine/types/data-type.ts";
import { Finding, Leniency } from "../../wasm/csv/csv-scanner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { Job } from "../job.ts";
import { legalColumnNames } from "../reading/column-names.ts";
import type { FileRows } from "../reading/file-reader.ts";
import { advise, type ReadReport } from "../reading/read-report.ts";
import type { FileContent } from "../source/file-content.ts";
import { USUAL_FIRST_YEAR } from "./cell-options.ts";
import { choicesByColumn } from "./column-choices.ts";
import { columnNotes } from "./column-notes.ts";
import { ColumnReader } from "./column-reader.ts";
import { noRows, thisYear } from "./conversion.ts";
import { refuseTitle, settleDoubts } from "./doubts.ts";
import { type Encoding, reviewEncoding } from "./encoding.ts";
import { hasNoHeader, headerNotes, labelledColumns } from "./header-notes.ts";
import type { Layout } from "./layout.ts";
import { skippedNotes, spacedNotes, titleNote } from "./line-notes.ts";
import type { CsvOptions } from "./options.ts";
import { Pieces } from "./pieces.ts";
import { DURATION_READINGS, readingsOf } from "./readings.ts";
import { CsvRecords } from "./records.ts";
import { type ColumnSurvey, surveyBatch } from "./survey.ts";
import { footerOf, LastRows, totalNotes } from "./total-notes.ts";

/** What is known of text that was made from a sheet of a workbook. */
export interface SheetFacts {
  /** The columns with cells that were numbers, and with fractions, whose decimal mark is not in doubt. */
  readonly fractionColumns: ReadonlySet<number>;
  readonly numberColumns: ReadonlySet<number>;
  readonly durationColumns: ReadonlySet<number>;
}

export interface CsvSource {
  readonly content: FileContent;
  readonly context: OperatorContext;
  readonly job: Job;
  readonly report: ReadReport;
  readonly sheet?: SheetFacts;
}

/** One read of a file. Its first pass fills every column, and a later one only those whose type was found late. */
export class CsvRead {
  /** Both are known once `start` has looked at the file. */
  layout: Layout | undefined;
  sample = "";
  private survey: readonly ColumnSurvey[] = [];
  private lastRows = new LastRows();
  private readonly lineNoun: string;

  constructor(
    private readonly source: CsvSource,
    private options: CsvOptions,
    private encoding: Encoding,
  ) {
    this.lineNoun = source.sheet === undefined ? "line" : "row";
  }

  /** Finds the layout, and looks at the first rows. */
  async start(): Promise<void> {
    const { context, report } = this.source;
    const { header, headerRows = 1, skipRows = 0, nulls, padRows, rowNames } = this.options;
    const records = await this.open();
    const { scanner, headings, sample, firstLine } = records;
    const { delimiter, declaringLines, titleLines } = this.layout as Layout;
    this.sample = sample;
    Object.assign(report.guesses, { delimiter, header: true, skipLines: firstLine - 1 });
    const title = sample
      .split(/\r\n|\r|\n/, declaringLines + titleLines)
      .slice(declaringLines)
      .join("\n");
    if (title.trim() !== "" && !(this.options.comment && title.startsWith(this.options.comment)))
      report.notes.push(titleNote(title, firstLine, this.lineNoun));

    scanner.setLeniency(Leniency.SkipsBadRows | (padRows || rowNames ? Leniency.PadsShortRows : 0));
    scanner.setNulls(true, nulls);
    const top = (header === false ? 0 : headerRows) + skipRows;
    const size = { rows: await records.next(), columns: headings.length, top };
    this.survey = surveyBatch(context.wasm, scanner, size, this.options);
    if (header !== undefined || rowNames || top !== 1 || !hasNoHeader(this.survey)) return;
    this.survey = surveyBatch(context.wasm, scanner, { ...size, top: 0 }, this.options);
    this.options = { ...this.options, header: false };
    report.guesses.header = false;
    report.notes.push(
      advise`Its ${this.lineNoun} ${firstLine} looks like data, so it has no header. If that is one, pass ${{ header: true }}.`,
    );
  }

  async rows(): Promise<FileRows> {
    const { content, context, report } = this.source;
    const { options } = this;
    context.memory.clear();
    const records = await this.openAtData();
    const { headings, firstLine, quotesAllHeadings } = records;
    const readers = this.createReaders(headings);
    const size = await this.pass(records, readers);
    const better = await reviewEncoding(this.encoding, records.scanner, content, report);
    if (better !== undefined) {
      this.encoding = better;
      return this.rows();
    }
    report.notes.push(...skippedNotes(records, options, this.lineNoun));
    await this.refresh(readers);
    settleDoubts(readers, (this.layout as Layout).delimiter, this.lineNoun, report);
    // R quotes all text, and not the NA that stands for none.
    const texts = readers.filter(({ reading }) => reading.type === STRING);
    const isFromR = quotesAllHeadings && !this.source.sheet && !texts.some((reader) => reader.found(Finding.BareText));
    if (isFromR && options.nulls === undefined)
      for (const reader of texts) if (reader.found(Finding.BareNa)) reader.takeBareNaAsNull();
    await this.refresh(readers);

    let kept = readers;
    if (options.header !== false) {
      if (options.skipLines === undefined && options.headerRows === undefined)
        refuseTitle(readers, headings, firstLine);
      // A delimiter at the end of every line makes no column.
      kept = readers.slice(0, readers.findLastIndex((reader, index) => headings[index] || !reader.isEmpty) + 1);
    }
    this.review(kept, firstLine);
    return { size, columns: new Map(kept.map((reader) => [reader.plan.name, reader.column])) };
  }

  private review(readers: readonly ColumnReader[], firstLine: number): void {
    const { options, survey, lineNoun } = this;
    const { context, report, sheet } = this.source;
    const { delimiter } = this.layout as Layout;
    const ofHeader = headerNotes(survey, options, lineNoun, firstLine);
    const labels = ofHeader.length === 0 ? [] : labelledColumns(survey).map(({ firstStray }) => firstStray);
    const lastRows = this.lastRows.read();
    const notedLines = [footerOf(lastRows), ...labels].flatMap((example) => example?.line ?? []);
    const columns = readers.map((reader, index) => ({ reader, survey: survey[index] }));
    const [only, second] = survey;
    const maySplit =
      only !== undefined && second === undefined && options.delimiter === undefined && sheet === undefined;
    report.notes.push(
      ...ofHeader,
      ...(maySplit && only.kind === undefined ? spacedNotes(only.firstText, only.texts) : []),
      ...columnNotes(columns, {
        options,
        delimiter,
        lineNoun,
        notedLines,
        numberColumns: sheet?.numberColumns,
        year: thisYear(context.engine),
      }),
      ...totalNotes(lastRows, survey, options, lineNoun),
    );
  }

  private async open(): Promise<CsvRecords> {
    const { content, context, job, sheet } = this.source;
    context.stateMemory.clear();
    const pieces = new Pieces(content, this.encoding);
    const records = new CsvRecords(context.stateMemory, pieces, () => job.pause(pieces.fraction));
    records.scanner.setYears(this.options.firstYear ?? USUAL_FIRST_YEAR, thisYear(context.engine) + 1);
    this.layout = await records.open(this.options, sheet !== undefined, this.layout);
    return records;
  }

  private async openAtData(): Promise<CsvRecords> {
    const records = await this.open();
    await records.takeHeader(this.options);
    return records;
  }

  private createReaders(headings: readonly string[]): ColumnReader[] {
    const { options } = this;
    const { context, sheet } = this.source;
    const names = legalColumnNames(headings);
    const inferred = readingsOf(options);
    return choicesByColumn(options, names, headings).map((choices, index) => {
      const own = sheet?.fractionColumns.has(index) ? { ...options, decimal: options.decimal ?? "." } : options;
      const isPlain = Object.values(choices).every((choice) => choice === undefined);
      const usual = isPlain && own === options ? inferred : readingsOf(own, choices);
      const readings = isPlain && sheet?.durationColumns.has(index) ? DURATION_READINGS : usual;
      const plan = { index, name: names[index] as string, unit: choices.unit, timeZone: options.timeZone, readings };
      return new ColumnReader(context, plan, this.lineNoun);
    });
  }

  private async refresh(readers: readonly ColumnReader[]): Promise<void> {
    while (readers.some((reader) => reader.isStale)) await this.pass(await this.openAtData(), readers);
  }

  /** Reads the stale columns to the end of the file, and gives the number of rows. */
  private async pass(records: CsvRecords, readers: readonly ColumnReader[]): Promise<number> {
    const { wasm } = this.source.context;
    const { scanner } = records;
    const stale = readers.filter((reader) => reader.isStale);
    for (const reader of stale) reader.restart();
    let size = 0;
    for (let scanned = await records.next(); scanned > 0; scanned = await records.next()) {
      const count = wasm.scratch.scoped(() => this.clean(records, readers, scanned));
      if (count === 0) continue;
      wasm.scratch.scoped(() => {
        const ids = Batch.range(wasm, size, count);
        for (const reader of stale) wasm.scratch.scoped(() => reader.read(scanner, ids));
      });
      size = checkRowCount(size + count);
      if (size === count) this.lastRows = new LastRows();
      this.lastRows.add(scanner, count, readers.length);
    }
    for (const reader of stale) reader.finish();
    return size;
  }

  /** Takes the units off a batch and the bad rows out, alike in every pass. Gives the number of rows left. */
  private clean({ scanner }: CsvRecords, readers: readonly ColumnReader[], count: number): number {
    const { wasm } = this.source.context;
    for (const { plan } of readers)
      if (plan.unit !== undefined) wasm.scratch.scoped(() => scanner.stripUnit(plan.index, plan.unit as string));
    if (this.options.badRows !== "skip") return count;
    const rows = Batch.range(wasm, 0, count);
    const bad = noRows(rows);
    for (const reader of readers) {
      wasm.scratch.scoped(() => {
        const misfits = reader.misfitsIn(scanner, rows);
        misfits.filter(misfits).spreadInto(bad, misfits);
      });
    }
    return scanner.dropRows(bad);
  }
}
