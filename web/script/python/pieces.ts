// Pyodide reaches a runtime as any lazy part does, as text. Its files are one gzipped archive, in pieces of base64, so
// that it is as small on a host that compresses nothing, and so that there is progress to show.

/** The label of the task that downloads and starts Python. */
export const LOADING_PYTHON: string = "Loading Python";

/** The archive starts with a line of JSON, which has the length of each of these. */
export const PYODIDE_FILES = [
  "pyodide.mjs",
  "pyodide.asm.mjs",
  "pyodide-lock.json",
  "pyodide.asm.wasm",
  "python_stdlib.zip",
] as const;

export type PyodideFile = (typeof PYODIDE_FILES)[number];

/** Each is a string literal. */
export const PIECE_NAMES: readonly string[] = Array.from({ length: 12 }, (_, index) => `pyodide-${index}`);

/** All the parts that only Python needs. */
export const PYTHON_PARTS: readonly string[] = ["python", ...PIECE_NAMES];
