import { innermostFocus } from "../elements/roots.ts";
import "./statistics-card.css";
import { html, nothing, render, type TemplateResult } from "lit";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { ColumnStatistics, Statistic } from "../../models/query/table-query.ts";
import { CLOSE_ICON } from "../elements/icons.ts";
import type { QueryLink } from "./query-link.ts";

const SHARE: Intl.NumberFormat = new Intl.NumberFormat("en-US", { style: "percent" });

/** A number keeps every digit, and gains commas. */
function figureText({ type, text }: Statistic): string {
  if (text === null) return "–";
  return type === "String"
    ? text
    : text.replace(/^-?\d+(?=\.\d+$|$)/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

function renderStatistics({ rows, figures, common, problem }: ColumnStatistics): TemplateResult {
  if (problem !== null) return html`<p role="alert">${problem}</p>`;
  const all = [{ label: "Rows", type: "long", text: String(rows) }, ...figures];
  const values = common.map(({ text, count }) => {
    const share = count / Math.max(rows, count, 1);
    return html`<div style="--share:${share * 100}%">
      <dt class=${text === null ? "null" : ""} title=${text ?? nothing}>${text === "" ? '""' : (text ?? "null")}</dt>
      <dd>${count.toLocaleString("en-US")} <small>${SHARE.format(share)}</small></dd>
    </div>`;
  });
  return html`
    <dl>${all.map((each) => html`<div><dt>${each.label}</dt><dd title=${each.text ?? nothing}>${figureText(each)}</dd></div>`)}</dl>
    ${values.length === 0 ? nothing : html`<h3>Most common</h3><dl class="common">${values}</dl>`}
  `;
}

/** Shows a column's statistics over a panel. Their tables tick until the card closes, which the result does. */
export function showStatistics(
  link: QueryLink,
  panel: HTMLElement,
  columns: readonly ColumnHeader[],
  column: string,
): () => void {
  const opener = innermostFocus();
  const card = Object.assign(document.createElement("div"), {
    className: "menu statistics-card",
    popover: "auto",
    role: "dialog",
    ariaLabel: "Column statistics",
  });
  const draw = (): void => {
    const { statistics, query } = link;
    render(
      html`<header>
          <select
            aria-label="Column"
            @change=${(event: Event) => link.change({ described: (event.target as HTMLSelectElement).value })}
          >${columns.map(({ name }) => html`<option .selected=${name === query.described}>${name}</option>`)}</select>
          <span>${columns.find(({ name }) => name === query.described)?.type}</span>
          <button class="quiet" aria-label="Close" @click=${close}>${CLOSE_ICON}</button>
        </header>
        ${statistics?.column === query.described ? renderStatistics(statistics) : html`<p>No figures yet.</p>`}`,
      card,
    );
  };
  const close = (): void => {
    if (card.parentNode === null) return;
    if (card.contains(innermostFocus()) && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    card.remove();
    link.removeEventListener("change", draw);
    link.change({ described: null });
  };
  card.addEventListener("toggle", (event) => event.newState === "closed" && close());
  card.addEventListener("keydown", (event) => event.key === "Escape" && close());
  panel.append(card);
  const { right, top } = panel.getBoundingClientRect();
  card.style.setProperty("--panel-right", `${right}px`);
  card.style.setProperty("--panel-top", `${top}px`);
  card.showPopover();
  link.addEventListener("change", draw);
  link.change({ described: column });
  card.querySelector("select")?.focus();
  return close;
}
