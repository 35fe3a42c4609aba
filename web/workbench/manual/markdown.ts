// Draws a page's Markdown. The text is the project's own, and even so HTML in it is shown as text.

import highlighter from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import json from "highlight.js/lib/languages/json";
import python from "highlight.js/lib/languages/python";
import typescript from "highlight.js/lib/languages/typescript";
import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { Parser, Renderer, type Token, type Tokens } from "marked";
import { type RunRequest, renderRunButton } from "../pages/reading-page.ts";
import { isRunnable, languageOf, type ManualPage, manualHash, resolveLink, type Section } from "./manual.ts";

highlighter.registerLanguage("bash", bash);
highlighter.registerLanguage("json", json);
highlighter.registerLanguage("python", python);
highlighter.registerLanguage("typescript", typescript);

const IMAGES: Readonly<Record<string, string>> = import.meta.glob<string>("../../../docs/**/*.{png,svg}", {
  query: "?url",
  import: "default",
  eager: true,
});

class PageRenderer extends Renderer {
  readonly #page: ManualPage;

  constructor(page: ManualPage) {
    super();
    this.#page = page;
  }

  override html({ raw }: Tokens.HTML | Tokens.Tag): string {
    return raw.startsWith("<!--") ? "" : this.text({ type: "text", raw, text: raw });
  }

  override link(token: Tokens.Link): string {
    const href = resolveLink(this.#page, token.href);
    return href === null ? this.parser.parseInline(token.tokens) : super.link({ ...token, href });
  }

  override image(token: Tokens.Image): string {
    const { pathname } = new URL(token.href, `file:///${this.#page.path}`);
    return super.image({ ...token, href: IMAGES[`../../..${pathname}`] ?? token.href });
  }

  // What scrolls must take the focus, for the keyboard's sake.
  override table(token: Tokens.Table): string {
    return `<div class="table" tabindex="0">${super.table(token)}</div>`;
  }

  override code({ text, lang = "" }: Tokens.Code): string {
    const [language = ""] = lang.split(" ");
    const code = highlighter.getLanguage(language)
      ? highlighter.highlight(text, { language }).value
      : this.text({ type: "text", raw: text, text: text.replaceAll("&", "&amp;") });
    return `<pre tabindex="0"${language === "text" ? ' class="output"' : ""}>${code}</pre>`;
  }
}

export function renderInline(page: ManualPage, tokens: Token[]): unknown {
  return unsafeHTML(Parser.parseInline(tokens, { renderer: new PageRenderer(page) }));
}

/** The id of a section's heading. The prefix keeps it apart from the shell's own ids. */
export function headingId(anchor: string): string {
  return `manual-${anchor}`;
}

function renderHeading(page: ManualPage, { heading, anchor, depth }: Section): unknown {
  const id = headingId(anchor);
  const link = html`<a href=${manualHash(page, anchor)}>${heading}</a>`;
  switch (depth) {
    case 0:
      return nothing;
    case 1:
      return html`<h1 id=${id} tabindex="-1">${heading}</h1>`;
    case 2:
      return html`<h2 id=${id} tabindex="-1">${link}</h2>`;
    case 3:
      return html`<h3 id=${id} tabindex="-1">${link}</h3>`;
    default:
      return html`<h4 id=${id} tabindex="-1">${link}</h4>`;
  }
}

export function renderMarkdown(page: ManualPage, onRun: (request: RunRequest) => void): TemplateResult[] {
  const renderer = new PageRenderer(page);
  const renderBlock = (token: Token, { heading, depth }: Section): unknown => {
    const block = unsafeHTML(Parser.parse([token], { renderer }));
    if (token.type !== "code" || !isRunnable(page, token as Tokens.Code)) {
      return block;
    }
    const name = depth > 1 ? `${page.title}: ${heading}` : page.title;
    const run = (): void => onRun({ name, source: `${token.text}\n`, language: languageOf(token as Tokens.Code) });
    return html`<div class="example"><div class="bar"><span>Example</span>${renderRunButton(name, run)}</div>${block}</div>`;
  };
  return page.sections.map(
    (section) => html`${renderHeading(page, section)}${section.tokens.map((token) => renderBlock(token, section))}`,
  );
}
