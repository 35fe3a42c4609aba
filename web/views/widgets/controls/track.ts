import { type NodeProps, numberOf, quantityOf, wrongProp } from "./props.ts";

/** The numbers that a slider offers. */
export class Track {
  readonly min: number;
  readonly max: number;
  readonly step: number;

  constructor(props: NodeProps) {
    this.min = numberOf(quantityOf("minValue", props.minValue), 0);
    // The limits may come from a table that is still empty.
    this.max = Math.max(this.min, numberOf(quantityOf("maxValue", props.maxValue), 100));
    this.step = numberOf(quantityOf("step", props.step), 1);
    if (this.step <= 0) {
      throw wrongProp("step", this.step, "above 0");
    }
  }

  clamp(value: number): number {
    return Math.max(this.min, Math.min(value, this.max));
  }

  percentAt(value: number): number {
    return this.max === this.min ? 0 : (100 * (this.clamp(value) - this.min)) / (this.max - this.min);
  }

  /** The step that is nearest to a fraction of the way. */
  valueAt(fraction: number): number {
    const steps = Number(((this.max - this.min) / this.step).toPrecision(15));
    const count = Math.max(0, Math.min(Math.round(fraction * steps), Math.floor(steps)));
    // Steps such as 0.1 add up to 0.30000000000000004.
    const places = Math.max(placesOf(this.min), placesOf(this.step));
    return Number((this.min + count * this.step).toFixed(Math.min(places, 100))) + 0;
  }
}

export function placesOf(value: number): number {
  const [digits = "", exponent = "0"] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}
