import type { Plain } from "../../../models/widget-data.ts";
import { InputValue } from "../controls/input-value.ts";
import { listOf, type NodeProps, propText } from "../controls/props.ts";
import { rewriteText } from "../controls/rewrite-text.ts";
import { inputValueOf } from "./events.ts";

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const HELD: WeakMap<Element, HeldValue> = new WeakMap();

/** Gives an input its default, and keeps a controlled one at the script's value without losing keys on the way. */
export class HeldValue {
  readonly #input: Input;
  readonly #value: InputValue = new InputValue({
    // The event itself goes to the script.
    send: () => {},
    refresh: () => queueMicrotask(() => this.#showWithGroup()),
    isInUse: () => false,
  });

  #isControlled: boolean = false;
  #hasStarted: boolean = false;

  constructor(input: Input) {
    this.#input = input;
    HELD.set(input, this);
    input.addEventListener("input", () => this.#value.set(this.#shown));
  }

  receive({ value, defaultValue, checked, defaultChecked }: NodeProps): void {
    const input = this.#input;
    const isButton = ["button", "submit", "reset", "hidden"].includes(input.type);
    if ((this.#isToggle || isButton) && (value ?? null) !== null) input.value = propText(value);
    const [given, byDefault] = this.#isToggle ? [checked, defaultChecked] : [value, defaultValue];
    this.#isControlled = (given ?? null) !== null;
    this.#value.receive(this.#isControlled ? this.#asShown(given) : undefined, undefined);
    const initial = this.#hasStarted ? null : (byDefault ?? null);
    this.#hasStarted = true;
    // A select gets its options after its attributes.
    queueMicrotask(() => {
      if (initial !== null) this.#setDefault(this.#asShown(initial));
      this.#show();
    });
  }

  get #isToggle(): boolean {
    return this.#input.type === "checkbox" || this.#input.type === "radio";
  }

  get #shown(): Plain {
    return this.#isToggle ? (this.#input as HTMLInputElement).checked : inputValueOf(this.#input);
  }

  #asShown(value: Plain | undefined): Plain {
    if (this.#isToggle) return Boolean(value);
    return this.#input.type === "select-multiple" ? listOf(value).map(propText) : propText(value);
  }

  /** What the reset of its form goes back to, too. */
  #setDefault(value: Plain): void {
    const input = this.#input;
    if (input instanceof HTMLSelectElement) {
      for (const option of input.options) option.defaultSelected = listOf(value).includes(option.value);
    } else if (input instanceof HTMLInputElement && this.#isToggle) input.defaultChecked = value === true;
    else input.defaultValue = propText(value);
  }

  #show(): void {
    const [input, value] = [this.#input, this.#value.current];
    if (!this.#isControlled || value === this.#shown) return;
    if (input instanceof HTMLSelectElement) {
      for (const option of input.options) option.selected = listOf(value).includes(option.value);
    } else if (input instanceof HTMLInputElement && this.#isToggle) input.checked = value === true;
    // A number that is half typed, such as "1.", is left alone.
    else if (input.type !== "number" || input.value === "" || Number(input.value) !== Number(value || Number.NaN))
      rewriteText(input, propText(value));
  }

  /** A radio that goes back to the script's value has unchecked another, which no event told. */
  #showWithGroup(): void {
    this.#show();
    if (this.#input.type !== "radio" || this.#shown === true) return;
    for (const radio of this.#input.closest("tp-widget")?.querySelectorAll("input[type=radio]") ?? []) {
      const other = HELD.get(radio);
      if (other !== undefined && other.#input.name === this.#input.name) other.#show();
    }
  }
}
