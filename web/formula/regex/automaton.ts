// Whether a whole text matches, in one step for each character. A state is the set of instructions at which the program
// could be, with the kind of the last character, and is made when a text first leads to it.

import {
  ASCII_COUNT,
  DEAD_STATE,
  LOST_STATE,
  MOST_STATE_ROWS,
  type RegexAutomaton,
  RegexStep,
  RegexTest,
  WORD_SET,
} from "../../wasm/text/regex.ts";
import { type Instruction, type Program, reachedFrom } from "./program.ts";

const FIRST_ROW = (LOST_STATE >> 1) + 1;

/** What lies on one side of a place in the text. */
type Side = "nothing" | "lineEnd" | "word" | "other";

interface Row {
  readonly starts: readonly number[];
  readonly before: Side;
}

function passes(test: RegexTest, before: Side, after: Side): boolean {
  if (test === RegexTest.WordEdge || test === RegexTest.NoWordEdge)
    return ((before === "word") !== (after === "word")) === (test === RegexTest.WordEdge);
  const side = test === RegexTest.TextStart || test === RegexTest.LineStart ? before : after;
  return side === "nothing" || (side === "lineEnd" && test > RegexTest.TextEnd);
}

export class Automaton implements RegexAutomaton {
  readonly first: number;
  private readonly rows: Row[] = Array.from({ length: FIRST_ROW }, () => ({ starts: [], before: "other" }));
  private readonly states = new Map<string, number>();
  private table = new Uint16Array(2 * FIRST_ROW * ASCII_COUNT);
  /** Only the edges of lines and words tell characters apart, which makes more states. */
  private readonly hasEdges: boolean;

  constructor(private readonly program: Program) {
    this.hasEdges = program.steps.some(([step, test]) => step === RegexStep.Test && test > RegexTest.TextEnd);
    this.first = this.stateOf({ starts: [0], before: "nothing" });
  }

  get moves(): Uint16Array {
    return this.table.subarray(0, this.rows.length * ASCII_COUNT);
  }

  move(state: number, character: number): number {
    const { program } = this;
    const side = this.hasEdges ? this.sideOf(character) : "other";
    const targets = this.reached(this.rows[state >> 1] as Row, side).flatMap((at) => {
      const [step, set] = program.steps[at] as Instruction;
      return step !== RegexStep.Accept && program.has(set, character) ? [step === RegexStep.Run ? at : at + 1] : [];
    });
    const starts = [...new Set(targets)].sort((a, b) => a - b);
    const next = starts.length === 0 ? DEAD_STATE : this.stateOf({ starts, before: side });
    if (character < ASCII_COUNT) this.table[(state >> 1) * ASCII_COUNT + character] = next;
    return next;
  }

  private sideOf(character: number): Side {
    if (this.program.has(WORD_SET, character)) return "word";
    return /./u.test(String.fromCodePoint(character)) ? "other" : "lineEnd";
  }

  private reached({ starts, before }: Row, after: Side): number[] {
    return reachedFrom(this.program.steps, starts, (test) => passes(test, before, after));
  }

  private stateOf(row: Row): number {
    const { program, rows } = this;
    const key = `${row.starts} ${row.before}`;
    const known = this.states.get(key);
    if (known !== undefined || rows.length === MOST_STATE_ROWS) return known ?? LOST_STATE;
    const state = rows.length * 2 + Number(this.reached(row, "nothing").includes(program.steps.length - 1));
    this.states.set(key, state);
    if (rows.push(row) * ASCII_COUNT > this.table.length) {
      const table = new Uint16Array(this.table.length * 2);
      table.set(this.table);
      this.table = table;
    }
    return state;
  }
}
