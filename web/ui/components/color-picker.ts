import { type Element, hostElement } from "../element.ts";
import { type Arguments, type LayoutProps, plainElement } from "./control-props.ts";
import type { FieldPopupProps, ValueProps } from "./field-props.ts";
import { checkProps } from "./prop-check.ts";

export interface ColorEditorProps extends LayoutProps {
  readonly hideAlphaChannel?: boolean;
}

export interface ColorPickerProps extends ValueProps<string | null, string>, FieldPopupProps {
  readonly size?: "M" | "XS" | "S" | "L";
  readonly hideAlphaChannel?: boolean;
}

/**
 * A swatch that opens its children, or else an editor. `onChange` gets hex text, such as "#0B7A69".
 * @example ui.colorPicker({ label: "Line", defaultValue: "teal", onChange: println })
 */
export function colorPicker(...args: Arguments<ColorPickerProps>): Element {
  return plainElement("colorPicker", args);
}

/**
 * Edits the colour of the `ui.colorPicker` around it.
 * @example ui.colorPicker(ui.heading("Line"), ui.colorEditor({ hideAlphaChannel: true }), { label: "Line" })
 */
export function colorEditor(props: ColorEditorProps = {}): Element {
  return hostElement("colorEditor", checkProps("colorEditor", props));
}
