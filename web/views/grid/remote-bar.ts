// What the grid of a remote table says of its queries. It loads with the first such grid.

import "./remote-bar.css";
import { html, nothing, type TemplateResult } from "lit";
import type { RemoteState, ServerRequest, ViewportContent } from "../../models/grid/grid-data.ts";
import { counted } from "../elements/count-text.ts";
import type { GridModel } from "./grid-model.ts";

const BLANKS: Readonly<Record<RemoteState["phase"], string>> = {
  working: "Loading rows from the server…",
  cancelled: "These rows were not fetched, since the query was cancelled.",
  failed: "These rows could not be fetched.",
  done: "Loading rows…",
};

export function countText({ size, remote }: ViewportContent): string {
  if (remote?.isCounted) return counted(size, "row");
  return size === 0 ? "" : `${size.toLocaleString("en-US")}+ rows`;
}

/** Undefined if every cell in view has come. */
export function blankText({ view }: GridModel, content: ViewportContent): string | undefined {
  const { size, remote } = content;
  return remote && (size === 0 ? !remote.isCounted : view.lacksCells(content)) ? BLANKS[remote.phase] : undefined;
}

export function renderRemote(grid: GridModel, { server, phase, fetchedAt }: RemoteState): TemplateResult {
  const button = (label: string, action: ServerRequest["action"], title: string): TemplateResult =>
    html`<button class="quiet" title=${title} @click=${() => grid.ask({ kind: "server", action })}>${label}</button>`;
  const time = fetchedAt === null ? undefined : new Date(fetchedAt);
  const isToday = time?.toDateString() === new Date().toDateString();
  const fetched = time && `, fetched ${isToday ? time.toLocaleTimeString() : time.toLocaleString()}`;
  const states = {
    working: html`<span class="state halted">Working</span>`,
    cancelled: html`<span class="state">Cancelled</span>`,
    failed: html`<span class="state failed">Failed</span>`,
    done: nothing,
  };
  const again =
    phase === "failed" || phase === "cancelled"
      ? button("Retry", "retry", "Send the queries that did not finish again")
      : nothing;
  return html`<span title="The rows are on ${server}, and do not tick">Remote<span class="fetched">${fetched}</span></span>
    ${states[phase]}
    <span class="remote-actions">
      ${again}
      ${phase === "working" ? button("Cancel", "cancel", "End this panel's queries on the server") : button("Refresh", "refresh", "Fetch what is in view again")}
    </span>`;
}
