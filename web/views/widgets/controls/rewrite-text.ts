/** Where a caret belongs in a new version of its text: before the same ending, or else at the same place. */
export function caretIn(text: string, old: string, caret: number): number {
  const ending = old.slice(caret);
  return text.toLowerCase().endsWith(ending.toLowerCase()) ? Math.max(0, text.length - ending.length) : caret;
}

/** The browser puts the caret at the end when the script rewrites the text, as to upper case. */
export function rewriteText(input: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  const { value: old, selectionStart: start, selectionEnd: end } = input;
  if (old === text) return;
  input.value = text;
  // Some types of input have no caret that can be read.
  if (start !== null && end !== null && input.matches(":focus")) {
    input.setSelectionRange(caretIn(text, old, start), caretIn(text, old, end));
  }
}
