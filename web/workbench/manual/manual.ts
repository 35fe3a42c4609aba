/** The pages in docs/, in the order of the README's table. They are built in, so they belong to one release. */
import { Lexer, type Token, type Tokens } from "marked";
import readme from "../../../README.md?raw";

const ROOT: string = "../../../";

const TEXTS: Readonly<Record<string, string>> = import.meta.glob<string>("../../../docs/**/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** A heading and what follows it, up to the next. */
export interface Section {
  readonly heading: string;
  /** As GitHub makes it, so that one link works there and here. */
  readonly anchor: string;
  readonly depth: number;
  readonly tokens: Token[];
}

export interface ManualPage {
  /** Its file's name, without the folder and the extension. */
  readonly name: string;
  /** From the project's root. */
  readonly path: string;
  readonly title: string;
  readonly summary: Token[];
  readonly sections: readonly Section[];
}

/** The words of some Markdown, without its marks. */
export function plainText(tokens: readonly Token[], separator: string = ""): string {
  return tokens.map(textOf).join(separator);
}

function textOf(token: Token): string {
  if (token.type === "table") {
    const cells = (token as Tokens.Table).rows.flat();
    return cells.map((cell) => plainText(cell.tokens)).join(" · ");
  }
  if (token.type === "list") {
    return plainText((token as Tokens.List).items, " ");
  }
  if ("tokens" in token && token.tokens !== undefined) {
    return plainText(token.tokens);
  }
  return "text" in token ? String(token.text) : "";
}

export function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  const uses = new Map<string, number>();
  for (const token of Lexer.lex(markdown)) {
    if (token.type === "heading") {
      const heading = textOf(token);
      const slug = heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-");
      const earlier = uses.get(slug) ?? 0;
      uses.set(slug, earlier + 1);
      sections.push({ heading, anchor: earlier === 0 ? slug : `${slug}-${earlier}`, depth: token.depth, tokens: [] });
    } else if (sections.length === 0) {
      sections.push({ heading: "", anchor: "", depth: 0, tokens: [token] });
    } else {
      sections.at(-1)?.tokens.push(token);
    }
  }
  return sections;
}

const LISTED: readonly Partial<Record<"title" | "path" | "summary", string>>[] = Array.from(
  readme.matchAll(/^\| *\[(.+?)\]\((docs\/.+?)\) *\|(.*)\|/gm),
  ([, title, path, summary]) => ({
    title,
    path,
    summary,
  }),
);

function pageOf(path: string, markdown: string): ManualPage {
  const name = path.replace(/^.*\/|\.md$/g, "");
  const sections = sectionsOf(markdown);
  const { title = sections[0]?.heading || name, summary = "" } = LISTED.find((row) => row.path === path) ?? {};
  return { name, path, title, summary: Lexer.lexInline(summary.trim()), sections };
}

function placeOf({ path }: ManualPage): number {
  const place = LISTED.findIndex((row) => row.path === path);
  return place < 0 ? LISTED.length : place;
}

export const PAGES: readonly ManualPage[] = Object.entries(TEXTS)
  .map(([path, markdown]) => pageOf(path.slice(ROOT.length), markdown))
  .sort((a, b) => placeOf(a) - placeOf(b));

export function manualHash({ name }: ManualPage, anchor: string = ""): string {
  return `#/docs/${encodeURIComponent(name)}${anchor === "" ? "" : `#${anchor}`}`;
}

/** Where a link on a page leads in the site, or null for a file that the site does not have. */
export function resolveLink(from: ManualPage, href: string): string | null {
  const url = new URL(href, `file:///${from.path}`);
  if (url.protocol !== "file:") {
    return /^(https?|mailto):$/.test(url.protocol) ? url.href : null;
  }
  const page = PAGES.find(({ path }) => `/${path}` === url.pathname);
  if (page !== undefined) {
    return manualHash(page, url.hash.slice(1));
  }
  const [, example] = /^\/public\/examples\/(.+)\.tickpad$/.exec(url.pathname) ?? [];
  if (example !== undefined) {
    return `#/examples/${example}`;
  }
  return url.pathname === "/README.md" ? "#/docs" : null;
}

/** Every `ts` block of the reference is a whole script. Elsewhere such a block says so, with `ts run`. */
export function isRunnable({ path }: ManualPage, { lang }: Tokens.Code): boolean {
  return lang === "ts run" || (lang === "ts" && path.startsWith("docs/reference/"));
}
