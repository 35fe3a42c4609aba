import { nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { focusBeside, innermostFocus } from "../../elements/roots.ts";
import type { WidgetContext } from "../renderer.ts";

const SEEN: WeakSet<Element> = new WeakSet();

/** The panels that have taken the focus from elsewhere on the page. */
const TAKERS: WeakSet<WidgetContext> = new WeakSet();

/** A script must not get the keys that were meant for the editor, nor keep the keyboard from reaching Stop. */
function mayTakeFocus(element: Element, context: WidgetContext): boolean {
  const focused = innermostFocus();
  if (focused === null || focused === document.body || element.closest("tp-widget")?.contains(focusBeside(element))) {
    return true;
  }
  if (TAKERS.has(context) || focused.matches(":read-write, [role=textbox]")) {
    return false;
  }
  TAKERS.add(context);
  return true;
}

/** Gives an element the focus when it first shows, if its node has `autoFocus`. */
export function focusAtFirst(element: HTMLElement, { props }: WidgetNode, context: WidgetContext): void {
  if (props.autoFocus === true && !SEEN.has(element)) {
    SEEN.add(element);
    // It has no size while a dialog around it is still closed, or before its insides are drawn.
    const observer = new ResizeObserver(() => {
      if (element.offsetWidth > 0) {
        observer.disconnect();
        requestAnimationFrame(() => element.isConnected && mayTakeFocus(element, context) && element.focus());
      }
    });
    observer.observe(element);
  }
}

/** The same, for an element of a template. */
export function autoFocus(node: WidgetNode, context: WidgetContext): unknown {
  return node.props.autoFocus === true
    ? ref((element) => element instanceof HTMLElement && focusAtFirst(element, node, context))
    : nothing;
}
