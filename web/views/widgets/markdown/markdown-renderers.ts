// Draws Markdown from its tokens, so no text of the script's is ever parsed as HTML.

import "./markdown.css";
import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { html as staticHtml } from "lit/static-html.js";
import type { MarkedToken, Token, Tokens } from "marked";
import { renderPicture } from "../content/picture.ts";
import { headingTagOf } from "../controls/layout.ts";
import { destinationOf, renderLink } from "../controls/link.ts";
import { contentText, type NodeProps } from "../controls/props.ts";
import { styleOf, VIEW_STYLES } from "../controls/style.ts";
import { renderOrExplain } from "../problem.ts";
import type { WidgetContext, WidgetRenderers } from "../renderer.ts";
import { type MathToken, tokensOf } from "./lexer.ts";
import { loadedLater } from "./loaded-later.ts";

const withColors = loadedLater(() => import("./code-colors.ts"));
const withLatex = loadedLater(() => import("./latex.ts"));

const ENTITY: RegExp = /&(#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/gi;

/** Only the browser knows all the names, and it is given nothing but the entity. */
function decoded(text: string): string {
  return text.replace(ENTITY, (entity) => {
    const holder = document.createElement("textarea");
    holder.innerHTML = entity;
    return holder.value;
  });
}

function renderCode({ text, lang = "" }: Tokens.Code): unknown {
  const [language = ""] = lang.split(/\s/);
  const colored = (): unknown => withColors(({ highlight }) => highlight(text, language), text);
  // What scrolls must take the focus, for the keyboard's sake.
  return html`<pre tabindex="0"><code>${language === "" ? text : guard([text, language], colored)}</code></pre>`;
}

function renderMath({ text, raw, isDisplay }: MathToken): unknown {
  const math = guard([raw], () => withLatex(({ typeset }) => typeset(text, isDisplay), raw));
  return isDisplay ? html`<span class="ui-math" tabindex="0">${math}</span>` : html`<span>${math}</span>`;
}

function renderImage({ href, text, title }: Tokens.Image): unknown {
  const alt = decoded(text);
  return renderPicture({
    src: decoded(href),
    alt,
    draw: (url, _onLoad, onError) =>
      html`<img referrerpolicy="no-referrer" src=${url} alt=${alt} title=${title ? decoded(title) : nothing} @error=${onError}>`,
  });
}

/** Another site opens in a new tab, as leaving the page would end the run. */
function renderAnchor({ href, title, tokens }: Tokens.Link, context: WidgetContext): unknown {
  const content = renderTokens(tokens, context);
  const { href: allowed, path } = destinationOf(decoded(href), context);
  if (allowed === null)
    return html`${content} <span class="ui-refused">(the link to ${href.slice(0, 60)} was refused)</span>`;
  const props: NodeProps = path === null ? { href: allowed, target: "_blank" } : { url: path };
  const link = renderLink({ type: "link", id: "", props, handlers: [], children: [] }, context, content);
  return title ? html`<span title=${decoded(title)}>${link}</span>` : link;
}

function renderToken(token: MarkedToken | MathToken, context: WidgetContext): unknown {
  const inner = ({ tokens = [] }: { tokens?: Token[] }): unknown => renderTokens(tokens, context);
  switch (token.type) {
    case "heading": {
      const tag = headingTagOf({ level: token.depth });
      return staticHtml`<${tag}>${inner(token)}</${tag}>`;
    }
    case "paragraph":
      return html`<p>${inner(token)}</p>`;
    case "blockquote":
      return html`<blockquote>${inner(token)}</blockquote>`;
    case "list": {
      const items = token.items.map((item) => html`<li>${inner(item)}</li>`);
      return token.ordered ? html`<ol start=${token.start}>${items}</ol>` : html`<ul>${items}</ul>`;
    }
    case "strong":
      return html`<strong>${inner(token)}</strong>`;
    case "em":
      return html`<em>${inner(token)}</em>`;
    case "codespan":
      return html`<code>${token.text}</code>`;
    case "code":
      return renderCode(token);
    case "math":
      return renderMath(token);
    case "link":
      return renderAnchor(token, context);
    case "image":
      return renderImage(token);
    case "hr":
      return html`<hr>`;
    case "br":
      return html`<br>`;
    case "text":
      return token.tokens === undefined ? decoded(token.raw) : inner(token);
    case "escape":
      return token.text;
    case "html":
      if (/^\s*<!--((?!-->).)*-->\s*$/s.test(token.raw)) return nothing;
      return token.block ? html`<p>${token.raw}</p>` : token.raw;
    default:
      return nothing;
  }
}

function renderTokens(tokens: readonly Token[], context: WidgetContext): unknown[] {
  return tokens.map((token) => renderToken(token as MarkedToken | MathToken, context));
}

export const MARKDOWN_RENDERERS = {
  markdown({ props, children }, context) {
    const text = contentText(children);
    const render = (): unknown => renderOrExplain("markdown", () => renderTokens(tokensOf(text), context));
    return html`<div class="ui-view ui-markdown" style=${styleOf(props, VIEW_STYLES)}>${guard([text, context.isStopped], render)}</div>`;
  },
} satisfies WidgetRenderers;
