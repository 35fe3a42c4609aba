// The attributes that `ui.html` allows, and what each becomes on the page.

import type { Plain } from "../../../models/widget-data.ts";
import { HTML_TAGS, type HtmlTag } from "../../../ui/html-tags.ts";
import { type NodeProps, propText, wrongProp } from "../controls/props.ts";
import { scriptName } from "../controls/script-name.ts";

const OF_ANY_TAG: string = "className title lang dir role hidden tabIndex";
const OF_ANY_INPUT: string = "name disabled required";
const OF_TEXT: string = `${OF_ANY_INPUT} placeholder readOnly minLength maxLength spellCheck`;

const OF_TAGS: Readonly<Partial<Record<HtmlTag, string>>> = {
  button: "name value type disabled",
  col: "span",
  colgroup: "span",
  del: "dateTime",
  details: "open",
  fieldset: "disabled",
  form: "noValidate",
  img: "alt width height",
  input: `${OF_TEXT} type min max step size inputMode`,
  ins: "dateTime",
  label: "htmlFor",
  li: "value",
  meter: "value min max low high optimum",
  ol: "start reversed type",
  optgroup: "label disabled",
  option: "value label disabled",
  output: "htmlFor",
  progress: "value max",
  select: `${OF_ANY_INPUT} multiple size`,
  td: "colSpan rowSpan headers",
  textarea: `${OF_TEXT} rows cols wrap`,
  th: "colSpan rowSpan headers scope abbr",
  time: "dateTime",
};

/** These are not copied, but read by whatever draws the tag. */
const READ_ELSEWHERE: Readonly<Partial<Record<HtmlTag, string>>> = {
  a: "href target rel",
  img: "src",
  input: "value defaultValue checked defaultChecked",
  select: "value defaultValue",
  textarea: "value defaultValue",
};

/** Not "file", nor "image", which fetches. */
const INPUT_TYPES: readonly string[] =
  "text search email tel url password number range color date time datetime-local month week checkbox radio hidden button submit reset".split(
    " ",
  );

const FLAGS: RegExp = /^(hidden|disabled|required|readOnly|open|noValidate|reversed|multiple)$/;
const LISTS_OF_NAMES: RegExp =
  /^(className|headers|aria-(activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns))$/;
const OTHER_NAMES: Readonly<Record<string, string>> = { className: "class", htmlFor: "for" };
const OF_REACT: ReadonlyMap<string, string> = new Map([
  ["class", "className"],
  ["for", "htmlFor"],
]);

export const TAG_PROP: string = "html tag";

export function tagOf(props: NodeProps): HtmlTag {
  const tag = HTML_TAGS.find((known) => known === props[TAG_PROP]);
  if (tag === undefined) throw new Error(`the tag ${propText(props[TAG_PROP])} is not allowed.`);
  return tag;
}

/** The name that an attribute has on the page, where a script's data cannot be taken for the page's. */
export function attributeName(name: string): string {
  return name.startsWith("data-") ? `data-${scriptName(name.slice("data-".length))}` : name;
}

function textOf(tag: HtmlTag, name: string, value: Plain): string {
  if (typeof value === "object") throw wrongProp(name, value, "text, a number or a Boolean");
  const text = String(value);
  if (FLAGS.test(name)) return "";
  if (LISTS_OF_NAMES.test(name)) return text.replace(/\S+/g, scriptName);
  if (name === "name" || name === "htmlFor") return scriptName(text);
  // A higher one would come before the page's own controls.
  if (name === "tabIndex" && text !== "0" && text !== "-1") throw wrongProp(name, value, "0 or -1");
  if (name === "type" && tag === "input" && !INPUT_TYPES.includes(text))
    throw wrongProp(name, value, `one of ${INPUT_TYPES.join(", ")}`);
  return text;
}

/** What to set on the element. It throws, with the name of what it refuses. */
export function attributesOf(tag: HtmlTag, props: NodeProps): Map<string, string> {
  const allowed = `${OF_ANY_TAG} ${OF_TAGS[tag] ?? ""}`.trim().split(" ");
  const passed = [TAG_PROP, "key", "id", "style", ...(READ_ELSEWHERE[tag]?.split(" ") ?? [])];
  const attributes = new Map<string, string>();
  for (const [name, value] of Object.entries(props)) {
    const isOff = value === null || (!value && (FLAGS.test(name) || name === "className" || /^on[A-Z]/.test(name)));
    if (isOff || passed.includes(name)) continue;
    if (!allowed.includes(name) && !/^(aria|data)-[a-z][a-z\d-]*$/.test(name)) {
      const meant = OF_REACT.get(name) ?? allowed.find((known) => known.toLowerCase() === name);
      throw new Error(`the attribute ${name} is not allowed on ${tag}.${meant ? ` Did you mean ${meant}?` : ""}`);
    }
    attributes.set(OTHER_NAMES[name] ?? attributeName(name.toLowerCase()), textOf(tag, name, value));
  }
  return attributes;
}
