// In the builds of this folder, each import of a style sheet is a call of `addStyles`. See web/build/shadow-styles.ts.

const sheets: CSSStyleSheet[] = [];
const roots: Set<ShadowRoot> = new Set();

export function addStyles(text: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  sheets.push(sheet);
  for (const root of roots) root.adoptedStyleSheets = sheets;
}

/** Gives a root every sheet, also those of code that loads later, until the signal aborts. */
export function adoptStyles(root: ShadowRoot, signal: AbortSignal): void {
  root.adoptedStyleSheets = sheets;
  roots.add(root);
  signal.addEventListener("abort", () => roots.delete(root));
}
