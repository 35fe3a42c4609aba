import { contentOf } from "../../engine/opaque.ts";
import { isTemporal } from "../../time/time-value.ts";
import { type Element, hostElement, isProps } from "../element.ts";
import { type Arguments, type LayoutProps, plainElement } from "./control-props.ts";

const LOCALE: string = "en-US";

type FormatOptions = Intl.NumberFormatOptions & Intl.DateTimeFormatOptions & Pick<Intl.ListFormatOptions, "type">;

export interface LabeledValueProps extends LayoutProps {
  readonly label?: string;
  /** Text, a number, a time, an array of them, or a range as `{ start, end }`. */
  readonly value?: unknown;
  /** The options of `Intl.NumberFormat` or `Intl.DateTimeFormat`, or the `type` of `Intl.ListFormat`. */
  readonly formatOptions?: FormatOptions;
}

function format(value: unknown, options: FormatOptions | undefined): string {
  if (Array.isArray(value)) {
    return new Intl.ListFormat(LOCALE, { type: options?.type }).format(value.map((item) => format(item, options)));
  }
  if (isProps(value) && "start" in value && "end" in value) {
    return `${format(value.start, options)} – ${format(value.end, options)}`;
  }
  if (typeof value === "number" || typeof value === "bigint")
    return new Intl.NumberFormat(LOCALE, options).format(value);
  if (value instanceof Date || isTemporal(value, "Instant")) {
    return value.toLocaleString(LOCALE, { timeZone: "UTC", ...options });
  }
  const isTime =
    isTemporal(value, "ZonedDateTime") ||
    isTemporal(value, "PlainDateTime") ||
    isTemporal(value, "PlainDate") ||
    isTemporal(value, "PlainTime");
  return isTime ? value.toLocaleString(LOCALE, options) : String(value ?? "");
}

/**
 * A value under its label, formatted for reading in `en-US`.
 * @example ui.labeledValue({ label: "Price", value: 101.5, formatOptions: { style: "currency", currency: "USD" } })
 */
export function labeledValue(...args: Arguments<LabeledValueProps>): Element {
  const { flatChildren: children, props } = contentOf(plainElement("labeledValue", args));
  const { formatOptions, value = children.length > 1 ? children : children[0], ...rest } = props as LabeledValueProps;
  return hostElement("labeledValue", { ...rest, value: format(value, formatOptions) });
}
