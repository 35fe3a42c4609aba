import "./chart-dialog.css";
import { html, render, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { CLOSE_ICON } from "../elements/icons.ts";
import {
  CHART_KINDS,
  type ChartKind,
  type ChartPlan,
  type ChartPlanner,
  isByCategory,
  SUMMARIES,
} from "./chart-plan.ts";

export { ChartPlanner } from "./chart-plan.ts";

const SKETCHES: Readonly<Record<ChartKind, string>> = {
  Line: "M3 19l7-9 6 5 5-8 8-3",
  Scatter: "M5 18h.5M9 13h.5M13 17h.5M16 10h.5M21 12h.5M23 6h.5M28 7h.5",
  Bar: "M5 21v-9h4v9zM14 21V4h4v17zM23 21V9h4v12z",
  Pie: "M16 3a9 9 0 1 0 .01 0M16 3v9l8 4",
  Histogram: "M3 21v-4h5v4V10h5v11V4h5v17V9h5v12v-5h5v5z",
};

function renderKind(kind: ChartKind, plan: ChartPlan, isOffered: boolean, choose: () => void): TemplateResult {
  return html`<label>
    <input type="radio" name="kind" .checked=${kind === plan.kind} ?disabled=${!isOffered} @change=${choose}>
    <svg viewBox="0 0 32 24" class=${kind.toLowerCase()} aria-hidden="true"><path d=${SKETCHES[kind]}></path></svg>
    ${kind}
  </label>`;
}

function renderFields(planner: ChartPlanner, plan: ChartPlan, show: (plan: ChartPlan) => void): TemplateResult {
  const select = (
    label: string,
    part: keyof ChartPlan,
    options: readonly string[] | null,
    none: string = "",
  ): unknown =>
    options &&
    html`<label>
      <span>${label}</span>
      <select @change=${(event: Event) => show({ ...plan, [part]: (event.target as HTMLSelectElement).value })}>
        ${options.map((name) => html`<option value=${name} .selected=${name === plan[part]}>${name || none}</option>`)}
      </select>
    </label>`;
  const { x, y, by } = planner.choices(plan.kind);
  if (isByCategory(plan.kind)) {
    return html`${select("Category", "x", x)}${select("Value", "y", y, "Number of rows")}
      ${select("Of each category", "summary", plan.y === "" ? null : SUMMARIES)} ${select("A series for each", "by", by, "None")}`;
  }
  return html`${select(y === null ? "Values" : "X axis", "x", x)}${select("Y axis", "y", y)}
    ${select("A series for each", "by", by, "None")}`;
}

/** Asks how to chart the table that `rows` is the script of. Resolves with the chart's script, or null. */
export function askForChart(name: string, planner: ChartPlanner, rows: readonly string[]): Promise<string | null> {
  const dialog = Object.assign(document.createElement("dialog"), {
    className: "chart-dialog",
    ariaLabel: `Chart of ${name}`,
  });
  let script = "";
  const show = (plan: ChartPlan): void => {
    script = planner.script(plan, rows);
    const kinds = CHART_KINDS.map((kind) =>
      renderKind(kind, plan, planner.suits(kind), () => show(planner.plan(kind))),
    );
    render(
      html`<form method="dialog">
        <header>
          <h2>Chart of ${name}</h2>
          <button type="button" class="quiet" aria-label="Close" @click=${() => dialog.close()}>${CLOSE_ICON}</button>
        </header>
        <div class="kinds" role="radiogroup" aria-label="Kind of chart">${kinds}</div>
        <div class="fields">${keyed(plan.kind, renderFields(planner, plan, show))}</div>
        <pre tabindex="0" role="region" aria-label="Script">${script}</pre>
        <footer>
          <span>These lines go at the end of your script.</span>
          <button class="primary" value="add" autofocus>Add chart</button>
        </footer>
      </form>`,
      dialog,
    );
  };
  show(planner.first());
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "add" ? script : null);
    });
  });
}
