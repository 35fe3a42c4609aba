// What all inputs take.

import type { Element } from "../element.ts";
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
  readonly isInvalid?: boolean;
  /** That of its form by default. */
  readonly validationBehavior?: "aria" | "native";
  readonly isDisabled?: boolean;
  readonly isReadOnly?: boolean;
  readonly isRequired?: boolean;
  /** Draws it without its box, or else without the accent colour. */
  readonly isQuiet?: boolean;
  readonly autoFocus?: boolean;
  readonly labelPosition?: "top" | "side";
  readonly labelAlign?: "start" | "end";
  /** An asterisk if it is required, or else the word "required" or "optional". */
  readonly necessityIndicator?: "icon" | "label";
  /** Shown after the label. */
  readonly contextualHelp?: Element;
  readonly onChange?: (value: Value) => unknown;
}

export interface ValueProps<Given, Value = Given> extends FieldProps<Value> {
  /** Makes the input controlled: it shows this, and `onChange` has to set it. */
  readonly value?: Given;
  /** The first value of an input that keeps its own. */
  readonly defaultValue?: Given;
}

export interface OpeningProps {
  readonly isOpen?: boolean;
  readonly defaultOpen?: boolean;
  readonly onOpenChange?: (isOpen: boolean) => unknown;
}

export interface FieldPopupProps extends OpeningProps {
  /** With false, the popup never opens above the field. */
  readonly shouldFlip?: boolean;
}
