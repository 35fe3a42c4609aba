const CARET_LINE: RegExp = /^[\s|]*\^[\^~]*\s*$/;

/** Lines after these share one block, as an element for each of thousands would hold the page up. */
const SEPARATE_LINES: number = 20;

/** A block of plain text. Aligned text scrolls sideways where prose would wrap. */
export function textBlock(text: string, aligned: boolean): HTMLElement {
  const block = document.createElement("span");
  block.className = aligned ? "aligned" : "prose";
  block.textContent = text;
  return block;
}

/** An error's text. Prose wraps, but a caret and the line that it points into never do, so they stay aligned. */
export function messageText(text: string): HTMLElement[] {
  const lines = text.split(/(?<=\n)/);
  const hasCaret = (line: string = ""): boolean => CARET_LINE.test(line);
  const blocks = lines
    .slice(0, SEPARATE_LINES)
    .map((line, position) => textBlock(line, hasCaret(line) || hasCaret(lines[position + 1])));
  const rest = lines.slice(SEPARATE_LINES);
  return rest.length === 0 ? blocks : [...blocks, textBlock(rest.join(""), rest.some(hasCaret))];
}
