// What a trigger opens: a menu, or from a menu's item also a dialog of help.

import { html, nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { renderDialog } from "../controls/dialog.ts";
import { styleOf } from "../controls/style.ts";
import type { WidgetContext } from "../renderer.ts";
import { type Opening, renderPopup } from "./opening.ts";

const CHEVRON_PATH: string = "M6 3.5L10.5 8 6 12.5";
const INFO_PATH: string = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5M8 7.5V11M8 5v.1";

export function renderOpenedMark(opens: WidgetNode | undefined): unknown {
  return opens === undefined
    ? nothing
    : html`<span slot="value" class="item-icon"><svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path
        d=${opens.type === "menu" ? CHEVRON_PATH : INFO_PATH}
      ></path></svg></span>`;
}

/** It is made before its popup shows, and nothing hidden can take the focus. */
function focusOnceShown(element: Element | undefined): void {
  queueMicrotask(() => element instanceof HTMLElement && element.focus());
}

function renderHelp(dialog: WidgetNode, context: WidgetContext, opening: Opening): unknown {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape" || (event.key === "ArrowLeft" && event.target === event.currentTarget)) {
      event.preventDefault();
      opening.close();
    }
  };
  const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    // The pointer gives the focus to the menu's items on its way here.
    const isInside =
      relatedTarget instanceof Node && (currentTarget as Element).closest("tp-menu-list")?.contains(relatedTarget);
    if (relatedTarget !== null && !isInside) {
      opening.closeAll();
    }
  };
  return html`<div class="menu-help" tabindex="-1" ${ref(focusOnceShown)} @keydown=${onKeyDown} @focusout=${onFocusOut}>
    ${renderDialog(dialog, context)}
  </div>`;
}

export function renderOpened(node: WidgetNode, context: WidgetContext, opening: Opening): unknown {
  if (node.type !== "menu") {
    return renderPopup(opening, opening.isOpen ? renderHelp(node, context, opening) : nothing);
  }
  return renderPopup(
    opening,
    html`<tp-menu .context=${context} .node=${node} .opening=${opening} style=${styleOf(node.props)}></tp-menu>`,
  );
}
