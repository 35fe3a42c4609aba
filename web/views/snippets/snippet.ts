export interface Snippet {
  /** The lines that must come before the code. */
  readonly imports: readonly string[];
  readonly code: string;
}

/** Without the imports that the script has already. */
export function textOf({ imports, code }: Snippet, script: string = ""): string {
  const lines = script.split(/\r?\n/);
  return [...imports.filter((line) => !lines.includes(line)), code].join("\n");
}
