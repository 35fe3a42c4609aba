import "./task-list.css";
import { html, nothing, type TemplateResult } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";
import { repeat } from "../../views/elements/repeat.ts";
import type { ShownTask, TaskBoard } from "../run/task-board.ts";

const MAX_BARS: number = 3;

/** A progress bar with Cancel for each of a board's oldest tasks. */
export class TaskList extends LightElement {
  declare board: TaskBoard;

  protected override firstUpdated(): void {
    this.board.addEventListener("change", () => this.requestUpdate());
  }

  protected override render(): TemplateResult {
    const { tasks } = this.board;
    return html`
      ${repeat(tasks.slice(0, MAX_BARS), ({ id }) => id, renderTask)}
      ${tasks.length > MAX_BARS ? html`<p class="task">and ${tasks.length - MAX_BARS} more</p>` : nothing}
    `;
  }
}

function renderTask({ label, fraction, cancel }: ShownTask): TemplateResult {
  const percent = fraction === null ? null : Math.floor(fraction * 100);
  return html`
    <div class="task" role="group" aria-label=${label}>
      <span class="label" title=${label}>${label}</span>
      <span class="percent">${percent === null ? nothing : `${percent}%`}</span>
      <button @click=${cancel}>Cancel</button>
      <div role="progressbar" aria-label=${label} aria-valuenow=${percent ?? nothing}>
        <div style=${percent === null ? nothing : `width: ${percent}%`}></div>
      </div>
    </div>
  `;
}

customElements.define("tp-tasks", TaskList);
