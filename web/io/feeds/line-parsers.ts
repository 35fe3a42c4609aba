// Cuts a stream of JSON Lines or CSV into messages, one for each line or record.

import type { ConnectionEvents } from "./connection.ts";
import type { TextParser } from "./http.ts";
import { Message } from "./message.ts";

export interface CsvSettings {
  readonly delimiter: string;
  /** The headings that columns are read from, and whether each is for Booleans. */
  readonly wanted: ReadonlyMap<string, boolean>;
}

export class LineParser implements TextParser {
  private rest = "";

  constructor(protected readonly events: Pick<ConnectionEvents, "onMessage" | "onWarning">) {}

  get heldLength(): number {
    return this.rest.length;
  }

  feed(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop() ?? "";
    for (const line of lines) this.take(line);
  }

  /** The stream is whole, so its last line is too. */
  finish(): void {
    this.feed("\n");
  }

  protected take(line: string): void {
    if (line.trim() !== "") this.events.onMessage(new Message(line));
  }
}

/** A stream has no end at which to find that a quote was never closed. */
const QUOTED_LINES = { suspicious: 10, most: 100 } as const;

/** A record becomes the JSON of an object, by the headings in the first one. */
export class CsvParser extends LineParser {
  private headings: readonly string[] | undefined;
  private fields: string[] = [];
  /** A quoted field so far, if it goes on in the next line. */
  private open: string | undefined;
  /** The lines of the record so far. */
  private lines: string[] = [];
  /** Whether text follows a closing quote, as when that was meant to open a field of a later record. */
  private isMisquoted = false;

  constructor(
    events: LineParser["events"],
    private readonly settings: CsvSettings,
  ) {
    super(events);
  }

  override get heldLength(): number {
    return super.heldLength + (this.open?.length ?? 0);
  }

  override finish(): void {
    super.finish();
    while (this.open !== undefined) this.giveUpQuote();
  }

  protected override take(line: string): void {
    if (this.open === undefined && /^\r?$/.test(line)) return;
    const count = this.lines.push(line);
    if (this.split(line)) this.endRecord();
    else if (count === QUOTED_LINES.most) this.giveUpQuote();
    else if (count === QUOTED_LINES.suspicious)
      this.events.onWarning(`A quote has been open for ${count} lines, and holds back the rows that follow it.`);
  }

  private endRecord(): void {
    const { fields, headings } = this;
    if (headings !== undefined && this.lines.length > 1 && (this.isMisquoted || fields.length !== headings.length)) {
      this.giveUpQuote();
      return;
    }
    this.startRecord();
    if (headings === undefined) this.head(fields.map((field) => field.trim()));
    else this.events.onMessage(this.messageOf(headings, fields));
  }

  private startRecord(): void {
    [this.fields, this.lines, this.open, this.isMisquoted] = [[], [], undefined, false];
  }

  /** Only the line of the stray quote is lost. */
  private giveUpQuote(): void {
    const later = this.lines.slice(1);
    this.startRecord();
    this.events.onMessage(new Message("", { fault: "It has a quote that is never closed." }));
    for (const line of later) this.take(line);
  }

  /** Says whether the line ends a record. */
  private split(line: string): boolean {
    const { delimiter } = this.settings;
    const end = line.length - Number(line.endsWith("\r"));
    for (let at = 0; ; ) {
      if (this.open === undefined && line[at] === '"') [this.open, at] = ["", at + 1];
      const isQuoted = this.open !== undefined;
      let quoted = "";
      while (this.open !== undefined) {
        const quote = line.indexOf('"', at);
        if (quote < 0) {
          this.open += `${line.slice(at)}\n`;
          return false;
        }
        const isDoubled = line[quote + 1] === '"';
        quoted = this.open + line.slice(at, quote + Number(isDoubled));
        this.open = isDoubled ? quoted : undefined;
        at = quote + 1 + Number(isDoubled);
      }
      const next = line.indexOf(delimiter, at);
      const bare = line.slice(at, next < 0 ? end : next);
      if (isQuoted && bare.trim() !== "") this.isMisquoted = true;
      this.fields.push(quoted + bare);
      if (next < 0) return true;
      at = next + delimiter.length;
    }
  }

  private head(headings: readonly string[]): void {
    this.headings = headings;
    const missing = [...this.settings.wanted.keys()].filter((name) => !headings.includes(name));
    if (missing.length === 0) return;
    const found = headings.join(", ").slice(0, 200);
    this.events.onWarning(
      `Its first line lacks ${missing.join(", ")}, and has ${found}. Check the options keys and delimiter.`,
    );
  }

  private messageOf(headings: readonly string[], fields: readonly string[]): Message {
    if (fields.length !== headings.length) {
      return new Message("", {
        fault: `It has ${fields.length} field${fields.length === 1 ? "" : "s"}, and the first line has ${headings.length}.`,
      });
    }
    const members = headings.map((heading, index) => {
      const field = fields[index] as string;
      const isFlag = this.settings.wanted.get(heading) === true && /^(true|false)$/i.test(field);
      return `${JSON.stringify(heading)}:${isFlag ? field.toLowerCase() : JSON.stringify(field || null)}`;
    });
    return new Message(`{${members.join()}}`);
  }
}
