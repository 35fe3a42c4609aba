import { live } from "lit/directives/live.js";
import "./chart-dialog.css";
import { html, render, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { CLOSE_ICON } from "../elements/icons.ts";
import { type Snippet, textOf } from "../snippets/snippet.ts";
import type { Writer } from "../snippets/writer.ts";
import { CHART_KINDS, type ChartKind, KINDS, type Place } from "./chart-kinds.ts";
import type { ChartPlan, ChartPlanner } from "./chart-plan.ts";

export { ChartPlanner } from "./chart-plan.ts";

function renderKind(kind: ChartKind, plan: ChartPlan, isOffered: boolean, choose: () => void): TemplateResult {
  return html`<label>
    <input type="radio" name="kind" .checked=${kind === plan.kind} ?disabled=${!isOffered} @change=${choose}>
    <svg viewBox="0 0 32 24" class=${kind.toLowerCase()} aria-hidden="true"><path d=${KINDS[kind].sketch}></path></svg>
    ${kind}
  </label>`;
}

function renderFields(planner: ChartPlanner, plan: ChartPlan, show: (plan: ChartPlan) => void): unknown {
  const select = (place: Place): TemplateResult => {
    const { name, label, none = "None" } = place;
    const optionOf = (choice: string): TemplateResult =>
      html`<option value=${choice} .selected=${live(choice === plan[name])}>${choice || none}</option>`;
    return html`<label>
      <span>${label}</span>
      <select @change=${(event: Event) => show({ ...plan, [name]: (event.target as HTMLSelectElement).value })}>
        ${planner.choices(plan, place).map(optionOf)}
      </select>
    </label>`;
  };
  return planner.places(plan).map(select);
}

/** Asks how to chart the table that `rows` is the script of. Resolves with the chart's script, or null. */
export function askForChart(
  name: string,
  planner: ChartPlanner,
  rows: readonly string[],
  write: Writer,
): Promise<Snippet | null> {
  const dialog = Object.assign(document.createElement("dialog"), {
    className: "chart-dialog",
    ariaLabel: `Chart of ${name}`,
  });
  let script: Snippet;
  const show = (plan: ChartPlan): void => {
    script = write(planner.script(plan, rows));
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
        <pre tabindex="0" role="region" aria-label="Script">${textOf(script)}</pre>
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
