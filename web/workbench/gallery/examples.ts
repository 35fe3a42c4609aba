import type { LanguageName } from "../../script/language-name.ts";

/** The scripts in public/examples. They are built in, since a static site cannot list a folder. */
const SOURCES: Readonly<Record<string, string>> = import.meta.glob<string>("../../../public/examples/*.{tickpad,py}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Example {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly source: string;
  readonly language: LanguageName;
}

/** The first line is a comment: a title up to its first punctuation, then a summary. It may wrap in mid-sentence. */
function exampleOf(path: string, source: string): Example {
  const name = path.replace(/^.*\/|\.(tickpad|py)$/g, "");
  const unwrapped = source.replace(/(?<![.!?\r])\r?\n(?:\/\/|#) */g, " ");
  const [, title = name, rest = ""] = /^(?:\/\/|#) *(.+?)(?:[:.,] +(.*))?$/m.exec(unwrapped) ?? [];
  const language = path.endsWith(".py") ? "python" : "typescript";
  return { name, title, summary: rest.charAt(0).toUpperCase() + rest.slice(1), source, language };
}

export const EXAMPLES: readonly Example[] = Object.entries(SOURCES).map(([path, source]) => exampleOf(path, source));
