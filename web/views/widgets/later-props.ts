// The first release ignored these props, so its scripts may give them any value. A wrong one is therefore left out,
// where any other prop's replaces its element with a message.

import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import {
  BUTTON_CHOICES,
  COMBO_BOX_CHOICES,
  FORM_CHOICES,
  LENIENT,
  OWN_PROPS,
  PICKER_CHOICES,
  SLIDER_CHOICES,
  STYLE_PROPS,
  TABS_CHOICES,
  TEXT_CHOICES,
  TEXT_FIELD_CHOICES,
} from "../../ui/components/catalogue.ts";
import { hrefOf } from "./controls/buttons.ts";
import { relationsOf } from "./controls/outside-address.ts";
import { choiceOf, type NodeProps, quantityOf } from "./controls/props.ts";
import { gradientOf } from "./controls/slider.ts";
import { LENGTH, styleOf, VIEW_STYLES } from "./controls/style.ts";
import { autoCompleteOf } from "./controls/text-field.ts";
import { Track } from "./controls/track.ts";
import { monthCountOf } from "./dates/day-choice.ts";
import { placingOf } from "./popup/placement.ts";

/** Reads an object that has only the prop of that name, as its renderer will, and so throws at a wrong value. */
type Reader = (props: NodeProps, name: string) => unknown;

type Readers = Readonly<Record<string, Reader>>;

function each(names: readonly string[], read: Reader): Readers {
  return Object.fromEntries(names.map((name) => [name, read]));
}

function choices<Name extends string>(declared: Readonly<Record<Name, readonly string[]>>, ...names: Name[]): Readers {
  return each(names, (props, name) => choiceOf(props, name as Name, declared));
}

const quantities = (...names: string[]): Readers => each(names, (props, name) => quantityOf(name, props[name]));

const PLACES: Readers = each(
  STYLE_PROPS.filter((name) => !/^(margin|flex|alignSelf)|(width|height)$/i.test(name)),
  (props) => styleOf(props),
);
const BORDERS: Readers = each(
  Object.keys(VIEW_STYLES).filter((name) => /^border(X|Y|Top|Bottom|Start|End)/.test(name)),
  (props) => styleOf(props, VIEW_STYLES),
);
const LABELS: Readers = choices(FORM_CHOICES, "labelPosition", "labelAlign", "necessityIndicator");
const FIELD: Readers = { ...LABELS, ...choices(FORM_CHOICES, "validationBehavior") };
const DATE_FIELD: Readers = { ...FIELD, maxVisibleMonths: monthCountOf };
const PICKER: Readers = {
  ...FIELD,
  ...choices(PICKER_CHOICES, "direction", "align"),
  menuWidth: (props) => styleOf(props, { menuWidth: LENGTH }),
};
const RELATION: Readers = { rel: ({ rel }) => relationsOf(rel) };

const OWN: Readonly<Record<string, Readers>> = {
  actionButton: choices(BUTTON_CHOICES, "staticColor"),
  button: { ...choices(BUTTON_CHOICES, "staticColor", "target"), ...RELATION, href: hrefOf },
  checkbox: FIELD,
  comboBox: { ...PICKER, ...choices(COMBO_BOX_CHOICES, "menuTrigger", "formValue") },
  dateField: DATE_FIELD,
  dateRangePicker: DATE_FIELD,
  dialogTrigger: each(["placement", "offset", "crossOffset"], (props) => placingOf(props, "bottom")),
  form: LABELS,
  link: RELATION,
  panel: BORDERS,
  picker: PICKER,
  radioGroup: FIELD,
  slider: {
    ...FIELD,
    ...choices(SLIDER_CHOICES, "orientation"),
    // It did read these, but took whatever was no number for the default.
    ...quantities("value", "defaultValue", "minValue", "maxValue", "fillOffset"),
    step: (props) => typeof props.step === "number" || new Track(props),
    trackGradient: ({ trackGradient }) => gradientOf(trackGradient),
  },
  tabs: choices(TABS_CHOICES, "orientation", "density", "keyboardActivation"),
  text: choices(TEXT_CHOICES, "slot"),
  textField: {
    ...FIELD,
    ...choices(TEXT_FIELD_CHOICES, "inputMode"),
    ...quantities("minLength", "maxLength"),
    autoComplete: autoCompleteOf,
  },
  timeField: FIELD,
  view: BORDERS,
};

const READERS: ReadonlyMap<string, ReadonlyMap<string, Reader>> = new Map(
  Object.entries(OWN_PROPS)
    .filter(([type]) => LENIENT.includes(type))
    .map(([type, { hasStyle }]) => [type, new Map(Object.entries({ ...(hasStyle && PLACES), ...OWN[type] }))]),
);

export type WrongPropListener = (type: string, name: string, error: Error) => void;

function usableProps({ type, props }: WidgetNode, onWrong: WrongPropListener): NodeProps {
  const readers = READERS.get(type);
  let usable = props;
  for (const [name, value] of Object.entries(props)) {
    try {
      if (value !== null) readers?.get(name)?.({ [name]: value }, name);
    } catch (error) {
      onWrong(type, name, error as Error);
      // With null, an input that was controlled still is.
      usable = { ...usable, [name]: null };
    }
  }
  return usable;
}

/** The tree, with null for each such prop that has a wrong value. A parent may read a child's props, so it is done first. */
export function withoutWrongProps(children: readonly WidgetChild[], onWrong: WrongPropListener): WidgetChild[] {
  return children.map((child) => {
    if (typeof child === "string") return child;
    const slots = Object.entries(child.slots ?? {}).map(([name, slot]) => [name, withoutWrongProps(slot, onWrong)]);
    return {
      ...child,
      props: usableProps(child, onWrong),
      children: withoutWrongProps(child.children, onWrong),
      ...(slots.length > 0 && { slots: Object.fromEntries(slots) }),
    };
  });
}
