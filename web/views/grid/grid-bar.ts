// What a grid says about its table: the bar below it, its latest message, and the table's failure.

import { counted } from "../elements/count-text.ts";
import { renderFrozen, renderHalt } from "../elements/liveness.ts";
import "./grid-bar.css";
import { html, nothing, type TemplateResult } from "lit";
import { CLOSE_ICON, FOLLOW_ICON, PLUS_ICON, SETTINGS_ICON, STORE_ICON } from "../elements/icons.ts";
import { messageText } from "../elements/message-text.ts";
import { type GridModel, isLasting } from "./grid-model.ts";
import { withMenus } from "./lazy-menus.ts";

export function renderFailure({ content }: GridModel): unknown {
  const { error, isReleased } = content ?? {};
  if (!error) {
    return nothing;
  }
  return isReleased
    ? html`<div class="failure released" role="status" tabindex="0">${messageText(error)}</div>`
    : html`<div class="failure" role="alert" tabindex="0">${messageText(error)}</div>`;
}

export function renderEmptyText(grid: GridModel): unknown {
  const { content, options, isFrozen, view, host } = grid;
  if (isFrozen && (content === null || view.lacksCells(content))) {
    const text = host.stopped
      ? "The blank cells were not loaded when the script stopped. Run it to see them."
      : "The blank cells load once the script responds.";
    return html`<p class="no-rows unloaded" role="status">${text}</p>`;
  }
  const blank = content && grid.remoteBar?.blankText(grid, content);
  if (blank) return html`<p class="no-rows unloaded" role="status">${blank}</p>`;
  const isEmpty = content?.size === 0 && !content.error;
  return isEmpty && options.emptyText ? html`<p class="no-rows" role="status">${options.emptyText}</p>` : nothing;
}

export function renderMessage(grid: GridModel): TemplateResult {
  const { text, isProblem, step } = grid.message ?? {};
  const dismiss = (): void => {
    grid.say(null);
    grid.focus();
  };
  const offered = grid.editing && step;
  const turnBack = (): void => {
    grid.focus();
    if (step) grid.editing?.step(step);
  };
  return html`<div class="grid-message ${text ? "shown" : ""} ${isProblem ? "refused" : ""}">
    <span aria-live="polite">${text}</span>
    ${offered ? html`<button class="quiet" @click=${turnBack}>${step === "undo" ? "Undo" : "Redo"}</button>` : nothing}
    ${grid.message && isLasting(grid.message) ? html`<button class="quiet" aria-label="Dismiss" @click=${dismiss}>${CLOSE_ICON}</button>` : nothing}
  </div>`;
}

function renderState(grid: GridModel): TemplateResult {
  const { content, host, layout, hiddenAt, remoteBar } = grid;
  if (content?.isReleased) {
    return html`<span>Released</span>`;
  }
  if (content?.error) {
    return html`<span class="state failed">Failed</span>`;
  }
  const { columns, ticking, isRemote } = host.panel;
  const hiddenCount = layout.hidden.length;
  const notes = [columns.length === 0 && "no columns", hiddenCount > 0 && `${counted(hiddenCount, "column")} hidden`];
  const count =
    content &&
    [content.remote ? remoteBar?.countText(content) : counted(content.size, "row"), ...notes]
      .filter(Boolean)
      .join(", ");
  const liveness = ticking
    ? (renderHalt(host.source, content?.stall) ?? html`<span class="state live">Live</span>`)
    : ((content?.remote && remoteBar?.renderRemote(grid, content.remote)) ??
      html`<span>${isRemote ? "Remote" : "Static"}</span>`);
  return html`<span class="row-count">${count}</span>
    ${host.stopped ? renderFrozen(ticking ? hiddenAt : null) : liveness}`;
}

function renderFollow(grid: GridModel): unknown {
  const { view, host, content } = grid;
  const toggle = (): void => {
    view.followsTail = !view.followsTail;
    grid.redraw();
  };
  return host.panel.ticking && !host.stopped && !content?.error
    ? html`<button class="quiet" aria-label="Follow new rows" title="Follow new rows" aria-pressed=${view.followsTail} @click=${toggle}>${FOLLOW_ICON}<span>Follow</span></button>`
    : nothing;
}

function renderStore({ content, options, isEditable }: GridModel): unknown {
  const { keyColumns = [], isStored } = content?.editable ?? {};
  return isEditable && !isStored && options.onStore
    ? html`<button class="quiet" aria-label="Store" title="Keep these rows through Run and reload" @click=${() => options.onStore?.(keyColumns)}>${STORE_ICON}<span>Store</span></button>`
    : nothing;
}

export function renderBar(grid: GridModel): TemplateResult {
  const { editing } = grid;
  const openSettings = ({ currentTarget }: Event): void =>
    withMenus(grid, (menus) => menus.openSettingsMenu(grid, currentTarget as Element));
  return html`<div class="footer" ?data-editable=${grid.isEditable}>
    <div class="summary">${renderState(grid)}</div>
    ${editing ? html`<button class="quiet" aria-label="Add row" title="Add row" @click=${() => editing.addRow()}>${PLUS_ICON}<span>Add row</span></button>` : nothing}
    ${renderStore(grid)} ${grid.options.renderTools?.()} ${renderFollow(grid)}
    <button class="quiet" aria-label="Grid settings" title="Grid settings" aria-haspopup="menu" @click=${openSettings}>${SETTINGS_ICON}</button>
  </div>`;
}
