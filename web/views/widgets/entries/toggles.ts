import "@spectrum-web-components/action-button/sp-action-button.js";
import "@spectrum-web-components/switch/sp-switch.js";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { autoFocus } from "../controls/auto-focus.ts";
import { emitPress, staticColorOf } from "../controls/buttons.ts";
import { Checkbox } from "../controls/checkbox.ts";
import { Control } from "../controls/control.ts";
import { renderIconAndLabel } from "../controls/icon.ts";
import { InputValue } from "../controls/input-value.ts";
import { propText } from "../controls/props.ts";
import { sharedEvents } from "../controls/shared-events.ts";

export class Switch extends Checkbox {
  protected override renderBox(text: unknown, attributes: unknown): unknown {
    return html`<sp-switch
      id=${this.inputId}
      ?emphasized=${this.props.isEmphasized === true && !this.isQuiet}
      .checked=${live(this.isSelected)}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @change=${() => this.toggle()}
      ${attributes}
    >${text}</sp-switch>`;
  }
}

export class ToggleButton extends Control {
  readonly #selection: InputValue = new InputValue({
    send: (isSelected) => this.call("onChange", isSelected),
    refresh: () => this.requestUpdate(),
    isInUse: () => false,
  });

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    this.#selection.receive(props.isSelected, props.defaultSelected, this.hasMoved ? "ifNewDefault" : "never");
    const press = (event: MouseEvent): void => {
      this.#selection.set(this.#selection.current !== true);
      emitPress(node, context, event);
    };
    return html`<sp-action-button
      toggles
      label=${propText(props["aria-label"]) || nothing}
      .selected=${live(this.#selection.current === true)}
      ?emphasized=${props.isEmphasized === true}
      ?quiet=${props.isQuiet === true}
      ?disabled=${props.isDisabled === true || context.isStopped}
      static-color=${staticColorOf(props)}
      @click=${press}
      ${autoFocus(node, context)}
      ${sharedEvents(node, context)}
    >${renderIconAndLabel(node, context)}</sp-action-button>`;
  }
}
