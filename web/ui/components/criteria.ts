// Inputs from which a filter is put together: a range, a set of values, and the word between two conditions.

import { type Element, hostElement } from "../element.ts";
import { type Arguments, type Key, plainElement } from "./control-props.ts";
import type { ValueProps } from "./field-props.ts";
import type { PressableProps, TrackProps } from "./inputs.ts";
import { checkProps } from "./prop-check.ts";
import type { Range } from "./time-fields.ts";

export interface RangeSliderProps extends TrackProps<Range<number>> {
  readonly startName?: string;
  readonly endName?: string;
}

export interface CheckboxGroupProps<Value> extends ValueProps<readonly Value[], Value[]> {
  readonly orientation?: "vertical" | "horizontal";
  /** True by default. */
  readonly isEmphasized?: boolean;
}

export interface LogicButtonProps extends PressableProps {
  readonly variant?: "and" | "or";
}

/**
 * Two numbers in a range, as `{ start, end }`. It starts with the whole range, and reports as a slider does.
 * @example ui.rangeSlider({ label: "Price", maxValue: 500, defaultValue: { start: 100, end: 200 }, onChange: println })
 */
export function rangeSlider(props: RangeSliderProps = {}): Element {
  return hostElement("rangeSlider", checkProps("rangeSlider", props));
}

/**
 * A choice of any among its checkboxes, or among strings. `onChange` gets their values, in the order of choosing.
 * @example ui.checkboxGroup("Buy", "Sell", { label: "Sides", defaultValue: ["Buy"], onChange: println })
 */
export function checkboxGroup<Value extends Key = string>(...args: Arguments<CheckboxGroupProps<Value>>): Element {
  return plainElement("checkboxGroup", args);
}

/**
 * The word between two conditions, as a button. Without children it shows its variant.
 * @example ui.logicButton("Or", { variant: "or", onPress: println })
 */
export function logicButton(...args: Arguments<LogicButtonProps>): Element {
  return plainElement("logicButton", args);
}
