import "@spectrum-web-components/menu/sp-menu-group.js";
import "@spectrum-web-components/menu/sp-menu-item.js";
import "@spectrum-web-components/picker/sp-picker.js";
import type { Picker as SpectrumPicker } from "@spectrum-web-components/picker";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "../../elements/repeat.ts";
import { OpenState, openOwnerOf } from "../popup/open-state.ts";
import { keepListInBounds } from "../popup/spectrum-list.ts";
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
  readonly #open: OpenState = new OpenState(openOwnerOf(this));
  /** Spectrum tells of a change only after its animation, so a render acts on nothing but a change of this. */
  #wasOpen: boolean = false;

  /** A key that no item has shows as no choice. */
  override get formValue(): string {
    return this.selected?.isNull ? "" : propText(this.selected?.key);
  }

  protected override renderInput(): unknown {
    const { props } = this;
    this.#open.receive(props, !this.isDisabled && !this.isReadOnly && props.isLoading !== true);
    // On a phone Spectrum's list is modal, and a script that held it open would put Stop out of reach.
    const scriptOpens = "isOpen" in props || "defaultOpen" in props;
    // Spectrum reads it out as part of the name, also while it does not show.
    const placeholder = this.selected
      ? nothing
      : html`<span slot="label">${propText(this.props.placeholder) || "Select…"}</span>`;
    return html`<sp-picker
      id=${this.inputId}
      label=${propText(this.props["aria-label"]) || nothing}
      .value=${live(this.selected?.id ?? "")}
      data-placement=${this.placement}
      .forcePopover=${scriptOpens}
      style=${this.menuStyle("--mod-popover-inline-size")}
      ?pending=${props.isLoading === true && !this.context.isStopped}
      ?quiet=${this.isQuiet}
      ?invalid=${this.isInvalid}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      @change=${(event: Event) => this.#choose((event.currentTarget as SpectrumPicker).value)}
      @sp-opened=${() => this.#onToggle(true)}
      @sp-closed=${() => this.#onToggle(false)}
    >${placeholder}${this.groups.map(renderGroup)}</sp-picker>`;
  }

  protected override async updated(): Promise<void> {
    const picker = this.querySelector<SpectrumPicker>(`#${this.inputId}`);
    keepListInBounds(picker);
    if (picker !== null && this.#open.isOpen !== this.#wasOpen) {
      this.#wasOpen = this.#open.isOpen;
      await picker.updateComplete;
      picker.toggle(this.#wasOpen);
    }
  }

  #onToggle(isOpen: boolean): void {
    this.#wasOpen = isOpen;
    this.#open.set(isOpen);
  }

  #choose(id: string): void {
    const choice = this.choiceWith(id);
    if (choice !== undefined && choice !== this.selected) {
      this.value.set(choice.key);
    }
  }
}
