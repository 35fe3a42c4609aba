// What a stack shows, whether the plain frames draw it or the docking library does.

import { html, nothing, type TemplateResult } from "lit";
import { CLOSE_ICON, MAXIMISE_ICON, PANELS_ICON, RESTORE_ICON } from "../../views/elements/icons.ts";
import { openMenu } from "../../views/elements/menu.ts";
import { INSPECTOR, titleOf } from "./arrangement.ts";
import type { PanelBoard } from "./panel-board.ts";

/** Gives the board as it is when a button is pressed, which may be long after it was drawn. */
export type CurrentBoard = () => PanelBoard;

let pressedCross: EventTarget | null = null;

/** A tab may hold no button, so the cross is for the pointer alone. The keyboard has Delete. */
export function renderTabLabel(board: CurrentBoard, name: string): TemplateResult {
  const close = (event: Event): void => {
    // A finger that brings a tab to the front also brings out its cross, perhaps right under the finger.
    if ((event as PointerEvent).pointerType === "touch" && pressedCross !== event.currentTarget) return;
    event.stopPropagation();
    board().close(name);
  };
  const keepInBackground = (event: Event): void => {
    pressedCross = event.currentTarget;
    event.preventDefault();
  };
  const cross = html`<span class="close" title="Close" aria-hidden="true" @pointerdown=${keepInBackground} @click=${close}
    >${CLOSE_ICON}</span>`;
  return html`<span class="label ${name === INSPECTOR.name ? "" : "variable"}" data-panel=${name}
    >${titleOf(name)}${board().mode === "fixed" ? nothing : cross}</span>`;
}

/** It is not needed for the first tick. The frames ask for it after that, so that a press seldom waits. */
export function loadPanelMenu(): Promise<typeof import("./panel-menu.ts") | null> {
  return import("./panel-menu.ts").catch(() => null);
}

async function showMenu(board: CurrentBoard, name: string, button: Element): Promise<void> {
  const items = (await loadPanelMenu())?.panelMenu(board(), name);
  openMenu(items ?? [{ label: "Close", run: () => board().close(name) }], button, "Arrange panel");
}

export function renderStackButtons(board: CurrentBoard, name: string): unknown {
  if (board().mode !== "docking") {
    return nothing;
  }
  const [label, icon] = board().maximised ? ["Restore", RESTORE_ICON] : ["Maximise", MAXIMISE_ICON];
  return html`<div class="buttons" data-panel=${name}>
    <button class="quiet" aria-label=${label} title=${label} @click=${() => board().toggleMaximised(name)}>${icon}</button>
    <button
      class="quiet"
      aria-label="Arrange panel"
      title="Arrange panel"
      aria-haspopup="menu"
      @click=${(event: Event) => showMenu(board, name, event.currentTarget as Element)}
    >${PANELS_ICON}</button>
  </div>`;
}

export function slotOf(name: string): string {
  return `panel ${name}`;
}
