// The tags of `ui.html`. The page allows these and no others.

// biome-ignore format: a row for each kind
export const HTML_TAGS = [
  "div", "span", "p", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote", "pre", "hr", "br", "wbr",
  "article", "aside", "section", "header", "footer", "nav", "main", "address", "figure", "figcaption", "details", "summary",
  "a", "abbr", "b", "cite", "code", "del", "dfn", "em", "i", "ins", "kbd", "mark", "q", "s", "samp", "small", "strong",
  "sub", "sup", "time", "u", "var",
  "ul", "ol", "li", "dl", "dt", "dd",
  "table", "caption", "colgroup", "col", "thead", "tbody", "tfoot", "tr", "th", "td",
  "form", "fieldset", "legend", "label", "input", "textarea", "select", "optgroup", "option", "button", "output",
  "progress", "meter",
  "img", "style",
] as const;

export type HtmlTag = (typeof HTML_TAGS)[number];
