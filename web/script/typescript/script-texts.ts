import { FIRST_IMPORT, type ScriptFrame } from "../script-frames.ts";
import { formulaLine } from "./formula-line.ts";
import type { CallString } from "./transform/call-strings.ts";

const MOST_RUNS = 256;

/** The code of recent runs, in which to find where a function or a formula was written. Neither knows that itself. */
export class ScriptTexts {
  readonly #codeByRun: Map<number, string> = new Map();
  readonly #stringsByRun: Map<number, readonly CallString[]> = new Map();

  add(run: number, code: string, strings: readonly CallString[] = []): void {
    this.#stringsByRun.set(run, strings);
    this.#codeByRun.set(run, code);
    for (const old of run < FIRST_IMPORT ? this.#codeByRun.keys() : []) {
      if (old > run - MOST_RUNS) continue;
      this.#codeByRun.delete(old);
      this.#stringsByRun.delete(old);
    }
  }

  /** The line of the formula that a call failed with, as far as the message tells. */
  lineOfFormula({ run, line }: ScriptFrame, message: string): number {
    return formulaLine(this.#stringsByRun.get(run) ?? [], line, message);
  }

  /** Where a text starts. Of several places, it takes the one nearest to `near`. */
  find(text: string, near: ScriptFrame = { run: 0, line: 0 }): ScriptFrame | undefined {
    const places = [...this.#codeByRun].flatMap(([run, code]) => linesOf(text, code).map((line) => ({ run, line })));
    const distance = (place: ScriptFrame, key: keyof ScriptFrame): number => Math.abs(place[key] - near[key]);
    return places.sort(
      (a, b) => distance(a, "run") - distance(b, "run") || distance(a, "line") - distance(b, "line"),
    )[0];
  }
}

function linesOf(text: string, code: string): number[] {
  const lines: number[] = [];
  for (let index = code.indexOf(text); index >= 0; index = code.indexOf(text, index + 1)) {
    lines.push(code.slice(0, index).split("\n").length);
  }
  return lines;
}
