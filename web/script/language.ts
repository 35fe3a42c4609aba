// What a runtime needs of the language that its scripts are written in. The engine and the API know of none.

import type { Engine } from "../engine/engine.ts";
import type { ScriptError } from "./script-error.ts";
import type { ScriptFrame } from "./script-frames.ts";
import type { PortableFunction } from "./thread/portable-function.ts";

export type ScriptFunction = (...args: unknown[]) => unknown;

/** Runs the texts of one language. */
export interface Runner {
  /** Starts a script at once, and resolves at its end. Rejects with a `ScriptError`. */
  run(source: string): Promise<void>;

  /**
   * Runs a piece of a script that starts on `firstLine`, or with null a text whose errors have no line. If it ends
   * in an expression, `show` gets the awaited value.
   */
  evaluate(source: string, firstLine: number | null, show: (value: unknown) => void): Promise<void>;
}

/** What the language that a runtime starts with shares with a guest, which is a language that it loads on demand. */
export interface Commons {
  /** A live view, in order of first assignment. Formulas read it, and its tables and elements become panels. */
  readonly variables: ReadonlyMap<string, unknown>;

  assign(name: string, value: unknown): void;

  remove(name: string): void;

  /** Gives the next run its number, counted from 1. */
  countRun(): number;

  /** Anything thrown, as an error with the line of the script that caused it. It never throws. */
  explain(error: unknown): ScriptError;
}

/** One instance serves one runtime, whose scripts share its variables. */
export interface Language extends Runner, Commons {
  /** Connects the engine, with the names that every script sees. It comes before the first run. */
  provide(engine: Engine, globals: object): void;

  /** Loads what it needs to run this text. It gives no promise if it has that already. */
  prepare?(source: string): Promise<unknown> | undefined;

  /** A script's function as data for a thread, and where it starts. `near` is the call that sends it. */
  pack(body: ScriptFunction, near: ScriptFrame | undefined): { portable: PortableFunction; origin?: ScriptFrame };

  /** Another runtime's function as one of this runtime, on the lines that it had there. */
  revive(portable: PortableFunction): ScriptFunction;
}
