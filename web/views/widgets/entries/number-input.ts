import { NumberField as SpectrumNumberField } from "@spectrum-web-components/number-field";
import type { PropertyValues } from "lit";
import { readNumber, type TypedNumber } from "./number-text.ts";

/** Spectrum's box and stepper. It keeps what is typed as it is, where Spectrum would drop keys and guess at the rest. */
export class NumberInput extends SpectrumNumberField {
  #typed: string | null = null;

  /** Null if its text is no number. */
  get reading(): TypedNumber | null {
    return this.#typed === null ? { number: this.value, isExact: true } : readNumber(this.#typed, this.#format);
  }

  get text(): string {
    return this.displayValue;
  }

  /** A number with both separators. */
  get example(): string {
    return new Intl.NumberFormat(this.#format.resolvedOptions().locale).format(12_345.6);
  }

  /** Writes out its value again, in place of what was typed. */
  dropText(): void {
    this.#typed = null;
    this.requestUpdate();
  }

  protected override get displayValue(): string {
    return this.#typed ?? super.displayValue;
  }

  /** Spectrum reads its own text back at each update, which would make 1.2 of "1.2K". */
  protected override get numberParser(): SpectrumNumberField["numberParser"] {
    return { parse: (): number => this.value } as unknown as SpectrumNumberField["numberParser"];
  }

  protected override handleInput(): void {
    // Spectrum makes the box read-only while it tells of a step.
    const isStep = this.inputElement.readOnly;
    this.#typed = isStep ? null : this.inputElement.value;
    if (!isStep) this.value = this.reading?.number ?? Number.NaN;
  }

  /** Its field takes the text, at Enter or when the user leaves. */
  protected override handleChange(): void {}

  /** Spectrum would step. */
  protected override onScroll(): void {}

  protected override updated(changes: PropertyValues<this>): void {
    super.updated(changes);
    // A phone's keypad has only the decimal separator of the phone's own language.
    const { inputElement: box } = this;
    if (box?.inputMode === "decimal" && (12_345.6).toLocaleString() !== this.example) box.inputMode = "text";
  }

  get #format(): Intl.NumberFormat {
    return new Intl.NumberFormat(this.numberFormatter.resolvedOptions().locale, this.formatOptions);
  }
}

// Spectrum snaps negative numbers wrongly, and throws at a step like 1e-8.
Object.assign(NumberInput.prototype, { validateInput: (value: number): number => value });
customElements.define("tp-number-input", NumberInput);
