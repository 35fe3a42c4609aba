import "../popup/popup.ts";
import { html } from "lit";
import { focusBeside } from "../../elements/roots.ts";
import type { PopupState } from "../popup/popup.ts";

/** How a menu stands to whatever opens it. Its trigger gets the focus back. */
export interface Opening extends PopupState {
  /** Undefined leaves it to the menu. */
  readonly closeOnSelect: boolean | undefined;
  /** The item that gets the focus as it opens. A submenu under the pointer takes none. */
  readonly focus: "first" | "last" | "none";
  readonly isSubmenu: boolean;
  /** The name of a menu that has none of its own. */
  readonly label: string;
  /** Closes the menus that it was opened from too. */
  closeAll(): void;
}

export function renderPopup(opening: Opening, content: unknown): unknown {
  const beforeHide = (popup: HTMLElement): void => {
    // What had the focus may have gone already. :focus-within would miss it in a submenu, which is a layer of its own.
    if (popup.contains(focusBeside(popup)) || document.activeElement === document.body) {
      opening.trigger()?.focus({ preventScroll: true });
    }
  };
  // A press inside must not count as one on what the popup happens to be inside of, such as a dialog's trigger.
  const keep = (event: Event): void => event.stopPropagation();
  return html`<tp-popup class="ui-floating" popover="manual" .state=${{ ...opening, beforeHide }} @click=${keep}
    ><div class="ui-confined menu-frame">${content}</div></tp-popup>`;
}
