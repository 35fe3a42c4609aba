import { LIMITS } from "../../models/limits.ts";
import type { RunFailure } from "../../worker/protocol.ts";

/** Some of the editor's text, as it was when it was run. */
interface Piece {
  readonly lines: readonly string[];
  readonly firstLine: number;
}

/** A failure on a line of the editor. */
export interface FailureMark {
  readonly line: number;
  readonly message: string;
  /** Whether it ended a run. The others come while the user may be reading elsewhere. */
  readonly endedRun: boolean;
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

/** A selection may start and end within a line. */
function standsIn({ lines, firstLine }: Piece, editorLines: readonly string[]): boolean {
  return lines.every((line, index) => (editorLines[firstLine - 1 + index] ?? "").includes(line));
}

/** The failures of one runtime. Each is marked only while the text that was run is still on the same lines. */
export class FailureMarks {
  readonly #pieces: Map<number, Piece> = new Map();
  #marks: { readonly mark: FailureMark; readonly piece: Piece }[] = [];
  #runs: number = 0;

  get isEmpty(): boolean {
    return this.#marks.length === 0;
  }

  /** Call it for every run, since the worker counts them too. Running a line again takes its mark away. */
  noteRun(source: string, firstLine: number | null): void {
    this.#runs += 1;
    if (firstLine !== null) {
      const lines = linesOf(source.trimEnd());
      this.#pieces.set(this.#runs, { lines, firstLine });
      this.#marks = this.#marks.filter(({ mark }) => mark.line < firstLine || mark.line >= firstLine + lines.length);
    }
  }

  add({ line, message, run }: RunFailure, endedRun: boolean): void {
    const piece = this.#pieces.get(run ?? 0);
    if (line !== null && piece !== undefined && this.#marks.length < LIMITS.failedLines) {
      this.#marks.push({ mark: { line, message, endedRun }, piece });
    }
  }

  /** Oldest first. A mark is the same object each time. */
  in(editorText: string): FailureMark[] {
    const lines = this.isEmpty ? [] : linesOf(editorText);
    return this.#marks.filter(({ piece }) => standsIn(piece, lines)).map(({ mark }) => mark);
  }
}
