import { html, type TemplateResult } from "lit";

const CARET_LINE: RegExp = /^[\s|]*\^[\^~]*\s*$/;

/** An error's text. Prose wraps, but a caret and the line that it points into never do, so they stay aligned. */
export function messageText(text: string): TemplateResult[] {
  const lines = text.split(/(?<=\n)/);
  return lines.map((line, position) => {
    const aligned = CARET_LINE.test(line) || CARET_LINE.test(lines[position + 1] ?? "");
    return html`<span class=${aligned ? "aligned" : "prose"}>${line}</span>`;
  });
}
