import { innermostFocus } from "../../elements/roots.ts";
import "@spectrum-web-components/dialog/sp-dialog.js";
import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { DIALOG_CHOICES, DIALOG_TRIGGER_CHOICES } from "../../../ui/components/catalogue.ts";
import { STOP_ICON } from "../../elements/icons.ts";
import { OpenState, openOwnerOf } from "../popup/open-state.ts";
import { type Placing, place, placingOf, windowBounds } from "../popup/placement.ts";
import type { WidgetContext } from "../renderer.ts";
import { Control } from "./control.ts";
import { childrenOf, choiceOf, contentText, isNodeOf, nodesOf, propText } from "./props.ts";
import { styleOf } from "./style.ts";

/** Inside one of these, a dialog's Stop could not be seen or pressed. */
const MUFFLING: string = "details:not([open]), fieldset:disabled, button:disabled";

export function renderDialog(node: WidgetNode, context: WidgetContext, isDismissable: boolean = false): unknown {
  const children = childrenOf(node);
  const headings = nodesOf("heading", children);
  const groups = nodesOf("buttonGroup", children);
  const footers = nodesOf("footer", children);
  const body = children.filter((child) => !["heading", "buttonGroup", "footer"].some((type) => isNodeOf(type, child)));
  const renderEnd = (): unknown => html`<div class="ui-dialog-end">
    ${context.renderChildren(footers)}
    ${context.renderChildren(groups.map((group) => ({ ...group, props: { align: "end", ...group.props } })))}
  </div>`;
  return html`<sp-dialog
    size=${choiceOf(node.props, "size", DIALOG_CHOICES).toLowerCase()}
    no-divider
    ?dismissable=${isDismissable}
    style=${styleOf(node.props)}
  >
    ${headings.length === 0 ? nothing : html`<div slot="heading">${context.renderChildren(headings)}</div>`}
    <div class="ui-content">
      ${context.renderChildren(body)}
      ${groups.length + footers.length === 0 ? nothing : renderEnd()}
    </div>
  </sp-dialog>`;
}

/** Opens its dialog in the browser's top layer, which keeps the focus inside and gives it back afterwards. */
export class DialogTrigger extends Control {
  readonly #open: OpenState = new OpenState(openOwnerOf(this));

  /** Hears when an open dialog grows, or is hidden along with something around it. */
  readonly #sizeObserver: ResizeObserver = new ResizeObserver(() => {
    this.#closeIfHidden();
    requestAnimationFrame(this.#place);
  });

  /** Undefined unless it is a popover. */
  #placing: Placing | undefined;

  readonly #place: () => void = () => {
    const [dialog, trigger] = [this.#dialog, this.querySelector(".ui-trigger")];
    if (!dialog?.open || trigger === null) return;
    if (this.#placing !== undefined) place(dialog, trigger.getBoundingClientRect(), this.#placing, windowBounds());
    else for (const name of ["style", "data-arrow"]) dialog.removeAttribute(name);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("resize", this.#place);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("resize", this.#place);
    this.#sizeObserver.disconnect();
  }

  protected override renderControl(): unknown {
    // A script that has stopped could not close it.
    this.#open.receive(this.props, !this.context.isStopped, this.hasMoved);
    const type = choiceOf(this.props, "type", DIALOG_TRIGGER_CHOICES);
    const children = childrenOf(this.node);
    const [dialog] = nodesOf("dialog", children);
    const isDismissable = this.props.isDismissable === true || dialog?.props.isDismissable === true;
    const ignoresEscape = this.props.isKeyboardDismissDisabled === true;
    const heading = contentText(nodesOf("heading", dialog === undefined ? [] : childrenOf(dialog)));
    this.#placing = type === "popover" ? placingOf(this.props, "bottom") : undefined;
    const closesOutside = isDismissable || type === "popover" || type === "tray";
    return html`
      <span class="ui-trigger" @click=${(event: Event) => this.#onPress(event)}>
        ${this.context.renderChildren(children.filter((child) => child !== dialog))}
      </span>
      <dialog
        class="ui-floating"
        data-type=${type}
        aria-label=${propText(dialog?.props["aria-label"]) || heading || nothing}
        closedby=${ignoresEscape ? "none" : nothing}
        @cancel=${(event: Event) => ignoresEscape && event.preventDefault()}
        @close=${{ capture: true, handleEvent: (event: Event) => this.#onClose(event) }}
        @pointerdown=${(event: Event) => closesOutside && event.target === event.currentTarget && this.#dismiss()}
      ><div class="ui-confined">${dialog !== undefined && this.#isOpen ? renderDialog(dialog, this.context, isDismissable) : nothing}</div>${this.#isOpen ? this.#renderStop() : nothing}</dialog>
    `;
  }

  protected override async updated(): Promise<void> {
    const dialog = this.#dialog;
    const content = dialog?.querySelector("sp-dialog");
    await content?.updateComplete;
    // The browser's element already has the role.
    content?.removeAttribute("role");
    this.#place();
    if (dialog === null || !this.isConnected || dialog.open === this.#isOpen) {
      return;
    }
    if (this.#isOpen) {
      dialog.showModal();
      this.#place();
      this.#placeStop(dialog);
      this.#sizeObserver.observe(dialog);
      this.#closeIfHidden();
    } else {
      dialog.close();
    }
  }

  get #isOpen(): boolean {
    return this.#open.isOpen && this.closest(MUFFLING) === null;
  }

  get #dialog(): HTMLDialogElement | null {
    return this.querySelector(":scope > dialog");
  }

  /**
   * A modal dialog makes the rest of the page inert, and a script can hold one open. So it has a Stop of its own, which
   * acts as the pointer goes down: the script could replace the dialog before a click is complete.
   */
  #renderStop(): unknown {
    const stop = (): void => void this.dispatchEvent(new Event("stop-script", { bubbles: true }));
    return html`<button type="button" class="dialog-stop" @pointerdown=${stop} @click=${stop}>${STOP_ICON}Stop</button>`;
  }

  /** Over the top bar's, so that the two look like one. */
  #placeStop(dialog: HTMLDialogElement): void {
    const button = dialog.querySelector<HTMLElement>(":scope > .dialog-stop");
    const place = document.querySelector("tp-top-bar .stop")?.getBoundingClientRect();
    if (button === null || place === undefined) {
      return;
    }
    Object.assign(button.style, {
      left: `${place.left}px`,
      top: `${Math.max(0, place.top)}px`,
      width: `${place.width}px`,
    });
    // In a dialog that has nothing else to focus, Enter should not stop the script.
    if (innermostFocus() === button) {
      dialog.focus();
    }
  }

  /** One that cannot be seen would still make the page inert. */
  #closeIfHidden(): void {
    if (this.#dialog?.open && this.#dialog.getClientRects().length === 0) {
      this.#setOpen(false);
      this.#dialog.close();
    }
  }

  #setOpen(isOpen: boolean): void {
    if (isOpen !== this.#isOpen) {
      this.#open.set(isOpen);
    }
  }

  #onPress(event: Event): void {
    if (event.target !== event.currentTarget) {
      this.#setOpen(true);
    }
  }

  /** From the browser, at Escape, or from Spectrum's close button. A dialog inside this one has its own trigger. */
  #onClose({ target }: Event): void {
    const dialog = this.#dialog;
    if (target === dialog ? !dialog?.open : target === dialog?.querySelector("sp-dialog")) {
      this.#dismiss();
    }
  }

  #dismiss(): void {
    const [dialog] = nodesOf("dialog", childrenOf(this.node));
    if (dialog !== undefined && this.#isOpen) {
      this.context.emit(dialog, "onDismiss");
    }
    this.#setOpen(false);
  }
}
