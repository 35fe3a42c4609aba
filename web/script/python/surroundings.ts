import type { Engine } from "../../engine/engine.ts";
import type { Commons } from "../language.ts";

/** What a session gives Python. */
export interface Surroundings {
  readonly engine: Engine;
  /** The names that a TypeScript script sees, which the package calls. */
  readonly globals: object;
  readonly commons: Commons;
  /** Shows an error that no code of the script was there to catch. */
  report(error: unknown): void;
}
