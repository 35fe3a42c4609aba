import "@spectrum-web-components/menu/sp-menu-group.js";
import "@spectrum-web-components/menu/sp-menu-item.js";
import "@spectrum-web-components/picker/sp-picker.js";
import type { Picker as SpectrumPicker } from "@spectrum-web-components/picker";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "../../elements/repeat.ts";
import { type Choice, ChoiceField, type ChoiceGroup } from "./choices.ts";
import { renderIcon } from "./icon.ts";
import { propText } from "./props.ts";

function renderChoice({ id, label, description, icon, isDisabled }: Choice): unknown {
  return html`<sp-menu-item value=${id} ?disabled=${isDisabled}
    >${icon ? renderIcon(icon.props, "icon") : nothing}${label}${
      description ? html`<span slot="description">${description}</span>` : nothing
    }</sp-menu-item>`;
}

function renderGroup({ title, choices }: ChoiceGroup): unknown {
  const items = repeat(choices, ({ id }) => id, renderChoice);
  return title === null
    ? items
    : html`<sp-menu-group selects="inherit"><span slot="header">${title}</span>${items}</sp-menu-group>`;
}

export class Picker extends ChoiceField {
  /** A key that no item has shows as no choice. */
  override get formValue(): string {
    return propText(this.selected?.key);
  }

  protected override renderInput(): unknown {
    // Spectrum reads it out as part of the name, also while it does not show.
    const placeholder = this.selected
      ? nothing
      : html`<span slot="label">${propText(this.props.placeholder) || "Select…"}</span>`;
    return html`<sp-picker
      id=${this.inputId}
      label=${propText(this.props["aria-label"]) || nothing}
      .value=${live(this.selected?.id ?? "")}
      ?quiet=${this.props.isQuiet === true}
      ?invalid=${this.isInvalid}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @change=${(event: Event) => this.#choose((event.currentTarget as SpectrumPicker).value)}
      @sp-opened=${() => this.call("onOpenChange", true)}
      @sp-closed=${() => this.call("onOpenChange", false)}
    >${placeholder}${this.groups.map(renderGroup)}</sp-picker>`;
  }

  #choose(id: string): void {
    const choice = this.choiceWith(id);
    if (choice !== undefined && choice !== this.selected) {
      this.value.set(choice.key);
    }
  }
}
