// What all inputs take.

import type { LayoutProps } from "./control-props.ts";
import type { FocusProps } from "./event-props.ts";

export interface FieldProps<Value> extends LayoutProps, FocusProps {
  readonly label?: string;
  /** The label for a screen reader, when none is shown. */
  readonly "aria-label"?: string;
  /** Its name in the values of a `ui.form`. */
  readonly name?: string;
  readonly description?: string;
  /** Shown in place of the description while the field is invalid. */
  readonly errorMessage?: string;
  /** Neither by default. */
  readonly validationState?: "valid" | "invalid";
  readonly isDisabled?: boolean;
  /** A slider ignores it. */
  readonly isReadOnly?: boolean;
  readonly isRequired?: boolean;
  readonly onChange?: (value: Value) => unknown;
}

export interface ValueProps<Given, Value = Given> extends FieldProps<Value> {
  /** Makes the input controlled: it shows this, and `onChange` has to set it. */
  readonly value?: Given;
  /** The first value of an input that keeps its own. */
  readonly defaultValue?: Given;
}
