// Regular expressions on vectors of text, which may be drafts and may not be null. New texts and arrays are drafts.

import { ASCII_COUNT, MOST_SETS, MOST_STATE_ROWS } from "../../../assembly/text/codes.ts";
import type { Address } from "../memory/address.ts";
import { withTemporaryMemory } from "../memory/memory-owner.ts";
import { Storage, viewCells, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

export * from "../../../assembly/text/codes.ts";

/** What assembly/text/matcher.ts runs. */
export interface RegexProgram {
  readonly instructions: Int32Array;
  readonly choices: number;
  readonly slots: number;
  /** For each set, a Boolean for each ASCII character. */
  readonly asciiSets: Int8Array;
  has(set: number, character: number): boolean;
}

/** The same pattern as states, of which each character leads to one. */
export interface RegexAutomaton {
  readonly first: number;
  /** For each row of a state, the next state for each ASCII character, or 0 if that is not known yet. */
  readonly moves: Uint16Array;
  move(state: number, character: number): number;
}

/** Copies cells into memory that lasts for the call, with room for `count`. */
type Upload = (storage: Storage, cells: ArrayLike<number>, count?: number) => Address;

function run(
  program: RegexProgram,
  texts: Vector,
  storage: Storage,
  call: (matcher: Address, upload: Upload, rows: readonly [texts: Address, count: number, out: Address]) => void,
): Vector {
  const { wasm } = texts;
  const { kernels } = wasm;
  const out = texts.sibling(storage);
  wasm.answer = (set, character) => Number(program.has(set, character));
  withTemporaryMemory(wasm, ({ address: owner }) => {
    const upload: Upload = (kind, cells, count = cells.length) => {
      const address = kernels.heapAllocate(owner, count * widthOf(kind));
      viewCells(kernels.memory, kind, address, cells.length).set(cells);
      return address;
    };
    const [instructions, sets] = [upload(Storage.Int32, program.instructions), upload(Storage.Int8, program.asciiSets)];
    const matcher = kernels.matcherCreate(owner, instructions, sets, program.choices, program.slots);
    call(matcher, upload, [texts.address, texts.count, out.address]);
  });
  return out;
}

export function matchWhole(program: RegexProgram, automaton: RegexAutomaton, texts: Vector): Vector {
  const { wasm } = texts;
  return run(program, texts, Storage.Int8, (matcher, upload, rows) => {
    const { answer } = wasm;
    wasm.answer = (question, character) =>
      question < MOST_SETS ? answer(question, character) : automaton.move(question - MOST_SETS, character);
    const { moves, first } = automaton;
    const table = upload(Storage.Char, moves, MOST_STATE_ROWS * ASCII_COUNT);
    wasm.kernels.regexMatches(matcher, table, moves.length / ASCII_COUNT, first, ...rows);
  });
}

/** Each piece of the replacement is a text, or the number of a group. */
export function replaceMatches(
  program: RegexProgram,
  texts: Vector,
  pieces: readonly (string | number)[],
  isEvery: boolean,
): Vector {
  const { kernels, pool } = texts.wasm;
  const cells = pieces.map((piece) => (typeof piece === "string" ? pool.internText(piece) : ~piece));
  return run(program, texts, Storage.Code, (matcher, upload, rows) =>
    kernels.regexReplace(matcher, upload(Storage.Int32, cells), cells.length, isEvery, ...rows),
  );
}

export function splitAtMatches(program: RegexProgram, texts: Vector, limits: Vector): Vector {
  return run(program, texts, Storage.Code, (matcher, _, rows) =>
    texts.wasm.kernels.regexSplit(matcher, limits.address, ...rows),
  );
}
