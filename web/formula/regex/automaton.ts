// Whether a whole text matches, in one step for each character. A state is the set of instructions at which the program
// could be, and is made when a text first leads to it.

import {
  ASCII_COUNT,
  DEAD_STATE,
  LOST_STATE,
  MOST_STATE_ROWS,
  type RegexAutomaton,
  RegexStep,
  RegexTest,
} from "../../wasm/text/regex.ts";
import { type Instruction, type Program, reachedFrom } from "./program.ts";

const FIRST_ROW = (LOST_STATE >> 1) + 1;

export class Automaton implements RegexAutomaton {
  readonly first: number;
  /** By row, the instructions that can take the next character. */
  private readonly rows: (readonly number[])[] = Array.from({ length: FIRST_ROW }, () => []);
  private readonly states = new Map<string, number>();
  private table = new Uint16Array(2 * FIRST_ROW * ASCII_COUNT);

  constructor(private readonly program: Program) {
    // The edges of lines and words depend on the characters around them, which a state does not know.
    const looksAround = program.steps.some(([step, test]) => step === RegexStep.Test && test > RegexTest.TextEnd);
    this.first = looksAround ? LOST_STATE : this.stateAt([0], true);
  }

  get moves(): Uint16Array {
    return this.table.subarray(0, this.rows.length * ASCII_COUNT);
  }

  move(state: number, character: number): number {
    const { program } = this;
    const targets = (this.rows[state >> 1] as readonly number[]).flatMap((at) => {
      const [step, set] = program.steps[at] as Instruction;
      return step !== RegexStep.Accept && program.has(set, character) ? [step === RegexStep.Run ? at : at + 1] : [];
    });
    const next = targets.length === 0 ? DEAD_STATE : this.stateAt(targets, false);
    if (character < ASCII_COUNT) this.table[(state >> 1) * ASCII_COUNT + character] = next;
    return next;
  }

  private stateAt(starts: readonly number[], isAtStart: boolean): number {
    const { program, rows } = this;
    const reached = (isAtEnd: boolean): number[] =>
      reachedFrom(program.steps, starts, (test) => (test === RegexTest.TextStart ? isAtStart : isAtEnd));
    const takers = reached(false).sort((a, b) => a - b);
    const accepts = reached(true).includes(program.steps.length - 1);
    const key = `${takers} ${accepts}`;
    const known = this.states.get(key);
    if (known !== undefined || rows.length === MOST_STATE_ROWS) return known ?? LOST_STATE;
    const state = rows.length * 2 + Number(accepts);
    this.states.set(key, state);
    if (rows.push(takers) * ASCII_COUNT > this.table.length) {
      const table = new Uint16Array(this.table.length * 2);
      table.set(this.table);
      this.table = table;
    }
    return state;
  }
}
