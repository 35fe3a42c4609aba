// Whether what a view shows is live, in the same words everywhere.

import { html, nothing, type TemplateResult } from "lit";
import type { Stall } from "../../engine/graph/stalls.ts";
import type { Liveness } from "../../models/sources.ts";

/** A view that shows a stall draws itself this often, for the age. */
export const AGE_STEP_MS: number = 1_000;

const STALL_LABELS: Readonly<Record<Stall["state"], string>> = {
  connecting: "Connecting",
  reconnecting: "Reconnecting",
  closed: "Feed closed",
  unsaved: "Not saved",
};

function ageText(millis: number): string {
  const seconds = Math.max(0, Math.floor(millis / 1000));
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7_200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3_600)} h`;
}

/** Why a ticking table is not ticking, or null if it is. */
export function renderHalt(source: Liveness, stall: Stall | null | undefined): TemplateResult | null {
  if (!source.isResponding) return html`<span class="state halted">Not responding</span>`;
  if (source.isPaused) return html`<span class="state halted">Paused</span>`;
  if (!stall) return null;
  const { feed, state, reason, lastRowAt } = stall;
  return html`<span class="state halted" title="${feed} ${reason}">${STALL_LABELS[state]}${
    lastRowAt === null ? nothing : `, last row ${ageText(Date.now() - lastRowAt)} ago`
  }</span>`;
}

/** A view that was hidden when its script stopped is older than those beside it. */
export function renderFrozen(hiddenAt: Date | null): TemplateResult {
  return html`<span>Frozen ${hiddenAt ? `as last shown, at ${hiddenAt.toLocaleTimeString()}` : "until the next run"}</span>`;
}
