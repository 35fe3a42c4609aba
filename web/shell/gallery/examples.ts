/** The scripts in public/examples. They are built in, since a static site cannot list a folder. */
const SOURCES: Readonly<Record<string, string>> = import.meta.glob<string>("../../../public/examples/*.tickpad", {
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
}

/** The first line is a comment: a title, and after a colon or a full stop what the example shows. */
function exampleOf(path: string, source: string): Example {
  const name = path.replace(/^.*\/|\.tickpad$/g, "");
  const [, title = name, rest = ""] = /^\/\/ *(.+?)(?:[:.] +(.*))?$/m.exec(source) ?? [];
  return { name, title, summary: rest.charAt(0).toUpperCase() + rest.slice(1), source };
}

export const EXAMPLES: readonly Example[] = Object.entries(SOURCES).map(([path, source]) => exampleOf(path, source));
