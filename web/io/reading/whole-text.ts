/** V8's limit. Chromium reads a longer blob as an empty text. */
const LONGEST_STRING = 2 ** 29 - 24;

/** A file that is to become one JavaScript string. It is refused as soon as it is known to be too long for that. */
export class WholeText {
  private readonly most: number;
  private readonly uncounted: Blob[] = [];
  /** In characters, except that the uncounted parts are in bytes, of which there are no fewer. */
  private length = 0;

  constructor(heapRoom: number) {
    this.most = Math.min(LONGEST_STRING, Math.floor(heapRoom));
  }

  async add(part: Blob): Promise<void> {
    this.uncounted.push(part);
    this.length += part.size;
    while (this.length > this.most) {
      const counted = this.uncounted.pop() ?? this.refuse();
      this.length -= counted.size - (await counted.text()).length;
    }
  }

  async read(content: Blob): Promise<string> {
    // Node counts bytes, and a heading or a bracket may have crossed the limit.
    const text = await content.text().catch(() => "");
    return text === "" && content.size > 0 ? this.refuse() : text;
  }

  private refuse(): never {
    throw new RangeError(
      `One string can hold ${this.most.toLocaleString("en-US")} characters here, and this table's text is too long. Write it to a file with download(table, name).`,
    );
  }
}
