// The text/event-stream format, as the HTML standard reads it. Its id belongs to the stream and not to a message, which
// a parser that reports only messages cannot tell.

export interface ParserEvents {
  /** An event is complete. `data` is undefined if it has none, and `id` if the event does not name one. */
  onEvent(type: string, data: string | undefined, id: string | undefined): void;
  onRetry(millis: number): void;
}

export class EventParser {
  private line = "";
  private type = "";
  private data: string | undefined;
  private id: string | undefined;
  /** A line feed that comes next is then the rest of the same line end. */
  private endsInReturn = false;

  constructor(private readonly events: ParserEvents) {}

  /** The characters held for an event that is not complete yet. */
  get heldLength(): number {
    return this.line.length + (this.data?.length ?? 0);
  }

  /** Takes the stream's next piece, which may be cut anywhere. */
  feed(text: string): void {
    if (text === "") return;
    const lines = text.slice(this.endsInReturn && text.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    this.endsInReturn = text.endsWith("\r");
    lines[0] = this.line + lines[0];
    this.line = lines.pop() ?? "";
    for (const line of lines) {
      if (line === "") this.dispatch();
      else this.readField(line);
    }
  }

  private readField(line: string): void {
    const colon = line.indexOf(":");
    const name = colon < 0 ? line : line.slice(0, colon);
    const value = line.slice(name.length + (line[name.length + 1] === " " ? 2 : 1));
    if (name === "data") this.data = this.data === undefined ? value : `${this.data}\n${value}`;
    else if (name === "event") this.type = value;
    else if (name === "id" && !value.includes("\0")) this.id = value;
    else if (name === "retry" && /^\d+$/.test(value)) this.events.onRetry(Number(value));
  }

  private dispatch(): void {
    this.events.onEvent(this.type || "message", this.data, this.id);
    this.type = "";
    this.data = undefined;
    this.id = undefined;
  }
}
