import type { Writable } from "node:stream";

type Stream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

const ERASE_LINE: string = "\r\x1b[K";

/** A feed's text must not move the cursor or retitle the window. A pipe gets it as it is. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

/** Lines of output, and below them a line of progress if standard error is a terminal. */
export class Terminal {
  #progress: string = "";

  constructor(private readonly streams: Readonly<Record<"stdout" | "stderr", Stream>>) {}

  write(name: "stdout" | "stderr", text: string): void {
    const [stream, progress] = [this.streams[name], this.#progress];
    this.showProgress("");
    stream.write(`${stream.isTTY ? harmless(text) : text}\n`);
    this.showProgress(progress);
  }

  showProgress(text: string): void {
    const { stderr } = this.streams;
    if (!stderr.isTTY || text === this.#progress) return;
    this.#progress = text;
    // A line that wraps could not be erased.
    stderr.write(
      ERASE_LINE +
        harmless(text)
          .replace(/\s/g, " ")
          .slice(0, (stderr.columns || 80) - 1),
    );
  }
}
