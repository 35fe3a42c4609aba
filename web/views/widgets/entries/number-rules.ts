import { type NodeProps, quantityOf, wrongProp } from "../controls/props.ts";
import { placesOf } from "../controls/track.ts";

export interface NumberRules {
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly step: number | undefined;
  readonly format: Intl.NumberFormatOptions;
  /** How many of a value's decimals the format shows. */
  readonly decimals: number;
}

const MOST_DECIMALS: number = 20;

export function numberRulesOf(props: NodeProps): NumberRules {
  const [min, max, step] = ["minValue", "maxValue", "step"].map((name) => quantityOf(name, props[name]));
  if (step !== undefined && !(step > 0)) {
    throw wrongProp("step", step, "above 0");
  }
  if (min !== undefined && max !== undefined && max < min) {
    throw wrongProp("maxValue", max, `at least minValue, ${min}`);
  }
  const given = (props.formatOptions ?? {}) as Intl.NumberFormatOptions;
  // Intl would show three decimals, or none of a percentage, and those that are typed would be lost.
  const format = given.style === "currency" ? given : { maximumFractionDigits: MOST_DECIMALS, ...given };
  const { maximumFractionDigits = MOST_DECIMALS, notation } = new Intl.NumberFormat("en-US", format).resolvedOptions();
  const decimals =
    notation === "standard" ? maximumFractionDigits + (format.style === "percent" ? 2 : 0) : MOST_DECIMALS;
  return { min, max, step, format, decimals: Math.min(decimals, 100) };
}

/** The nearest number that the rules allow. Steps count from the least value, or else from 0. */
export function fitNumber(typed: number, { min, max = Infinity, step, decimals }: NumberRules): number {
  // Steps such as 0.1 add up to 0.30000000000000004.
  const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  const within = Math.max(min ?? -Infinity, Math.min(Number(tidy(typed).toFixed(decimals)), max));
  if (step === undefined) {
    return tidy(within) + 0;
  }
  const base = min ?? 0;
  const count = Math.min(Math.round(tidy((within - base) / step)), Math.floor(tidy((max - base) / step)));
  const places = Math.max(...[base, step].map(placesOf));
  return Number((base + count * step).toFixed(Math.min(places, 100))) + 0;
}
