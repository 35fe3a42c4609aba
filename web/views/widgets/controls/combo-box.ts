import "@spectrum-web-components/combobox/sp-combobox.js";
import type { Combobox } from "@spectrum-web-components/combobox";
import { Menu } from "@spectrum-web-components/menu";
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { COMBO_BOX_CHOICES } from "../../../ui/components/catalogue.ts";
import { keepListInBounds } from "../popup/spectrum-list.ts";
import { type Choice, ChoiceField } from "./choices.ts";
import { InputValue } from "./input-value.ts";
import { nativeAttributes } from "./native-attributes.ts";
import { choiceOf, propText } from "./props.ts";
import { rewriteText } from "./rewrite-text.ts";

function stopEvent(event: Event): void {
  event.stopPropagation();
}

function isOnText(event: Event): boolean {
  return event.composedPath()[0] instanceof HTMLInputElement;
}

/** A line of text that narrows down a list of items. It has two values: the text, and the key of the chosen item. */
export class ComboBox extends ChoiceField {
  readonly #text: InputValue = new InputValue({
    send: (text) => this.call("onInputChange", text),
    refresh: () => this.requestUpdate(),
    isInUse: () => this.matches(":focus-within"),
  });

  /** Whether the text is the user's own, and not the label of the chosen item. */
  #isTyping: boolean = false;

  #box: Combobox | null = null;
  #isOpen: boolean = false;

  override get formValue(): string {
    const { selected } = this;
    if (selected?.isNull) {
      return "";
    }
    return selected === undefined || this.props.formValue === "text" ? this.#shownText : propText(selected.key);
  }

  override finishEditing(): void {
    if (this.#isTyping) {
      const text = this.#shownText.toLowerCase();
      const match = this.choices.find(({ label, isDisabled }) => !isDisabled && label.toLowerCase() === text);
      this.#choose(match ?? (text === "" || this.props.allowsCustomValue === true ? undefined : this.selected));
    }
    this.#text.awaitAnswer();
    super.finishEditing();
  }

  override reset(): void {
    this.#text.reset();
    super.reset();
  }

  protected override forgetEditing(): void {
    super.forgetEditing();
    this.#isTyping = false;
  }

  protected override get isBeingEdited(): boolean {
    return this.#isTyping;
  }

  protected override willUpdate(): void {
    super.willUpdate();
    if (this.#text.receive(this.props.inputValue, this.props.defaultInputValue, this.restart)) {
      this.#isTyping = false;
    }
  }

  protected override renderInput(): unknown {
    const sought = this.#isTyping ? this.#shownText.toLowerCase() : "";
    const matches = this.choices.filter(({ label }) => label.toLowerCase().includes(sought));
    const options = matches.map(({ id, label, isDisabled }) => ({ value: id, itemText: label, disabled: isDisabled }));
    // Spectrum disables itself for good when it is given no option that can be chosen.
    const canChoose = options.some(({ disabled }) => !disabled);
    const trigger = choiceOf(this.props, "menuTrigger", COMBO_BOX_CHOICES);
    choiceOf(this.props, "formValue", COMBO_BOX_CHOICES);
    const openOnText = (event: Event): void => {
      if (trigger === "focus" && isOnText(event) && !this.isReadOnly) {
        (event.currentTarget as Combobox).open = true;
      }
    };
    // A list that opened as the pointer goes down would be dismissed as it comes up.
    const onFocus = (event: Event): unknown => this.matches(":active") || openOnText(event);
    const onClick = (event: Event): void => {
      if (trigger !== "input" && isOnText(event)) {
        // Spectrum would toggle the list.
        event.stopPropagation();
        openOnText(event);
      }
    };
    const onInput = (event: Event): void => {
      if (trigger === "manual" && !this.#isOpen) {
        // Spectrum would open the list.
        event.stopPropagation();
      }
      this.#type((event.currentTarget as Combobox).focusElement.value);
    };
    return html`<sp-combobox
      id=${this.inputId}
      .label=${this.label}
      .options=${guard([JSON.stringify(options)], () => (canChoose ? options : undefined))}
      .value=${live(this.#shownText)}
      data-placement=${this.placement}
      style=${this.menuStyle("--swc-menu-width")}
      ?data-empty=${this.#shownText === ""}
      ?quiet=${this.isQuiet}
      ?invalid=${this.isInvalid}
      ?disabled=${this.isDisabled}
      ?readonly=${this.isReadOnly}
      ${nativeAttributes({ placeholder: propText(this.props.placeholder), "aria-required": this.props.isRequired === true })}
      @focusin=${onFocus}
      @click=${{ capture: true, handleEvent: onClick }}
      @input=${{ capture: true, handleEvent: onInput }}
      @change=${(event: Event) => this.#onChange(event)}
      @keydown=${{ capture: true, handleEvent: (event: KeyboardEvent) => this.#onKeyDown(event, canChoose) }}
    ></sp-combobox>`;
  }

  protected override updated(): void {
    const box = this.querySelector<Combobox>(`#${this.inputId}`);
    if (box !== null && box !== this.#box) {
      // Spectrum gives the focus to an item under the mouse, which would take it from the user who is typing.
      box.shadowRoot.addEventListener("mouseover", stopEvent, { capture: true });
      box.addController({ hostUpdated: () => this.#follow(box) });
      keepListInBounds(box);
    }
    if (box?.focusElement && this.#isTyping) {
      rewriteText(box.focusElement, this.#shownText);
    }
    this.#box = box;
  }

  /** Spectrum has no event for its list. */
  #follow(box: Combobox): void {
    if (box.open !== this.#isOpen) {
      this.#isOpen = box.open;
      this.call("onOpenChange", box.open);
    }
  }

  get #shownText(): string {
    const text = propText(this.#text.current);
    if (this.#isTyping || this.props.inputValue !== undefined) {
      return text;
    }
    const keepsText = this.props.allowsCustomValue === true || text === this.props.defaultInputValue;
    return this.selected?.label ?? (keepsText ? text : "");
  }

  #type(text: string): void {
    this.#isTyping = true;
    this.#text.setDebounced(text);
  }

  #choose(choice: Choice | undefined): void {
    const typed = this.#shownText;
    const text = choice?.label ?? (this.props.allowsCustomValue === true ? typed : "");
    if (text !== typed) {
      this.#text.setDebounced(text);
    }
    this.#text.flush();
    this.#isTyping = false;
    if (choice !== this.selected) {
      this.value.set(choice === undefined ? null : choice.key);
    }
    this.requestUpdate();
  }

  #onChange(event: Event): void {
    const [origin] = event.composedPath();
    if (origin instanceof Menu) {
      this.#choose(this.choiceWith(origin.value));
    }
  }

  #onKeyDown(event: KeyboardEvent, canChoose: boolean): void {
    const box = event.currentTarget as Combobox;
    if (event.key === "Enter" && !box.focusElement.hasAttribute("aria-activedescendant")) {
      this.finishEditing();
    } else if (event.key === "Escape" && !box.open) {
      event.stopPropagation();
      this.#choose(this.selected);
    } else if (!canChoose && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      // Spectrum throws when it steps through an empty list.
      event.stopPropagation();
    }
  }
}
