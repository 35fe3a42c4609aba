/** The pages in docs/, in the order of its contents. They are built in, so they belong to one release. */

import { Lexer, type Token, type Tokens } from "marked";
import type { LanguageName } from "../../script/language-name.ts";

const ROOT: string = "../../../";
const CONTENTS: string = "docs/README.md";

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
  /** The heading that the contents list it under. */
  readonly group: string;
  readonly summary: Token[];
  readonly sections: readonly Section[];
}

/** The words of some Markdown, without its marks. */
export function plainText(tokens: readonly Token[], separator: string = ""): string {
  return tokens.map(searchableTextOf).join(separator);
}

function searchableTextOf(token: Token): string {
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
  return "text" in token && !token.raw.startsWith("<!--") ? String(token.text) : "";
}

export function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  const uses = new Map<string, number>();
  for (const token of Lexer.lex(markdown)) {
    if (token.type === "heading") {
      const heading = searchableTextOf(token);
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

function pageOf(group: string, [link, summary]: readonly Tokens.TableCell[]): ManualPage {
  const { href, text: title } = (link as Tokens.TableCell).tokens[0] as Tokens.Link;
  const path = `docs/${href}`;
  const name = path.replace(/^.*\/|\.md$/g, "");
  return { name, path, title, group, summary: summary?.tokens ?? [], sections: sectionsOf(TEXTS[ROOT + path] ?? "") };
}

export const PAGES: readonly ManualPage[] = sectionsOf(TEXTS[ROOT + CONTENTS] ?? "").flatMap(({ heading, tokens }) =>
  tokens
    .flatMap((token) => (token.type === "table" ? (token as Tokens.Table).rows : []))
    .map((row) => pageOf(heading, row)),
);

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
  return ["/README.md", `/${CONTENTS}`].includes(url.pathname) ? "#/docs" : null;
}

/** Every `ts` or `python` block of the reference is a whole script. Elsewhere such a block says so, as in `ts run`. */
export function isRunnable({ path }: ManualPage, { lang }: Tokens.Code): boolean {
  return (
    /^(ts|python) run$/.test(lang ?? "") || (/^(ts|python)$/.test(lang ?? "") && path.startsWith("docs/reference/"))
  );
}

export function languageOf({ lang }: Tokens.Code): LanguageName {
  return lang?.startsWith("python") ? "python" : "typescript";
}
