import type { FormulaLibrary } from "../../../script/description/describe-library.ts";

/** What the build generates for the checker. */
export interface Declarations {
  /** Declaration files by path. Those of the API have their source's path. */
  readonly files: Readonly<Record<string, string>>;
  readonly library: FormulaLibrary;
}

/** The paths in the checker's file system that have a role. */
export const FILES = {
  api: "/web/script/script-globals.d.ts",
  library: "/web/script/description/library-globals.d.ts",
  temporal: "/temporal.d.ts",
  standard: [
    "/lib.esnext.d.ts",
    "/lib.webworker.d.ts",
    "/lib.webworker.iterable.d.ts",
    "/lib.webworker.asynciterable.d.ts",
  ],
  globals: "/globals.d.ts",
  package: "/package.d.ts",
  /** The saved scripts lie beside it, and no name of one starts with a space. */
  script: "/scripts/ open.ts",
} as const;
