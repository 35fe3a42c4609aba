const CARET_LINE: RegExp = /^[\s|]*\^[\^~]*\s*$/;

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
  return lines.map((line, position) =>
    textBlock(line, CARET_LINE.test(line) || CARET_LINE.test(lines[position + 1] ?? "")),
  );
}
