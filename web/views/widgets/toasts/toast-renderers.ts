import "@spectrum-web-components/button/sp-button.js";
import "@spectrum-web-components/toast/sp-toast.js";
import "./toasts.css";
import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { repeat } from "../../elements/repeat.ts";
import { focusBeside } from "../../elements/roots.ts";
import { Control, defineControl } from "../controls/control.ts";
import { contentText, nodesOf, numberOf, propText } from "../controls/props.ts";
import type { WidgetRenderers } from "../renderer.ts";

/** The newest show, and the others wait until there is room. */
const MOST_SHOWN: number = 3;
const SHORTEST_MS: number = 5_000;
const STEP_MS: number = 250;

function timeoutOf({ props }: WidgetNode): number {
  const timeout = propText(props.actionLabel) === "" ? numberOf(props.timeout, 0) : 0;
  return timeout > 0 ? Math.max(timeout, SHORTEST_MS) : Number.POSITIVE_INFINITY;
}

/** A panel's toasts. Spectrum's own timer is not used, as it goes on under the pointer and behind a dialog. */
class Toasts extends Control {
  /** For how long each has been seen. It is infinite for one that is closed here, and not yet in the script. */
  #seen: Map<string, number> = new Map();
  #timer: ReturnType<typeof setInterval> | undefined;
  /** Where the focus goes back to when the toast that has it closes. */
  #lastFocused: HTMLElement | null = null;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#timer = setInterval(() => this.#count(), STEP_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.#timer);
  }

  protected override renderControl(): unknown {
    this.#seen = new Map(nodesOf("toast", this.node.children).map(({ id }) => [id, this.#seen.get(id) ?? 0]));
    const open = this.#open;
    const waiting = open.length - MOST_SHOWN;
    const noteFocus = ({ relatedTarget }: FocusEvent): void => {
      if (relatedTarget instanceof HTMLElement && !this.contains(relatedTarget)) this.#lastFocused = relatedTarget;
    };
    return html`<section aria-label="Notifications" @focusin=${noteFocus}>
      ${waiting > 0 ? html`<span class="ui-toasts-waiting">${waiting} more</span>` : nothing}
      ${repeat(
        open.slice(-MOST_SHOWN),
        ({ id }) => id,
        (toast) => this.#renderToast(toast),
      )}
    </section>`;
  }

  get #open(): WidgetNode[] {
    return nodesOf("toast", this.node.children).filter(({ id }) => this.#seen.get(id) !== Number.POSITIVE_INFINITY);
  }

  #renderToast(toast: WidgetNode): unknown {
    const { props, children } = toast;
    const label = propText(props.actionLabel);
    const act = (): void => {
      this.context.emit(toast, "onAction");
      if (props.shouldCloseOnAction === true) this.#close(toast);
    };
    const action = html`<sp-button slot="action" variant="secondary" treatment="outline" static-color="white" ?disabled=${this.context.isStopped} @click=${act}>${label}</sp-button>`;
    return html`<sp-toast open .variant=${propText(props.variant)} @close=${() => this.#close(toast)}
      >${contentText(children)}${label === "" ? nothing : action}</sp-toast>`;
  }

  /** Time passes only while the user can see the toasts, and is not busy with one. */
  #count(): void {
    const isCovered = (this.getRootNode() as ParentNode).querySelector("dialog:modal") !== null;
    const isHidden = document.hidden || this.getClientRects().length === 0;
    if (isCovered || isHidden || this.matches(":hover, :focus-within")) return;
    for (const toast of this.#open.slice(-MOST_SHOWN)) {
      const seen = (this.#seen.get(toast.id) ?? 0) + STEP_MS;
      this.#seen.set(toast.id, seen);
      if (seen > timeoutOf(toast)) this.#close(toast);
    }
  }

  #close(toast: WidgetNode): void {
    if (this.contains(focusBeside(this))) this.#lastFocused?.focus();
    this.#seen.set(toast.id, Number.POSITIVE_INFINITY);
    this.context.emit(toast, "onClose");
    this.requestUpdate();
  }
}

export const TOAST_RENDERERS = { toasts: defineControl("tp-toasts", Toasts) } satisfies WidgetRenderers;
