// Views live in a document, or in the shadow root of an embedded element, which has their styles and its own focus.

/** The element that has the focus, as seen from this one's tree. */
export function focusBeside(node: Node): Element | null {
  return (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement ?? null;
}

export function innermostFocus(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** Where a menu or a dialog goes that opens from this element. Outside an open modal dialog it would be inert. */
export function layerOf(element: Element | null | undefined): Element {
  if (!element) return document.body;
  return element.closest("dialog, .tickpad-root") ?? layerOf((element.getRootNode() as Partial<ShadowRoot>).host);
}
