// The events that `ui.html` allows, and what their handlers get.

import type { Plain } from "../../../models/widget-data.ts";
import type { HtmlTag } from "../../../ui/html-tags.ts";
import type { NodeProps } from "../controls/props.ts";
import { SCRIPT_PREFIX } from "../controls/script-name.ts";

/** The browser's event for each handler. */
export const EVENT_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    onClick: "click",
    onDoubleClick: "dblclick",
    onMouseEnter: "mouseenter",
    onMouseLeave: "mouseleave",
    onKeyDown: "keydown",
    onKeyUp: "keyup",
    onFocus: "focusin",
    onBlur: "focusout",
    onChange: "input",
    onInput: "input",
    onSubmit: "submit",
    onReset: "reset",
    onToggle: "toggle",
  }),
);

export function checkHandlers(tag: HtmlTag, handlers: readonly string[]): void {
  const known = [...EVENT_TYPES.keys(), ...(tag === "img" ? ["onLoad", "onError"] : [])];
  const refused = handlers.find((handler) => !known.includes(handler));
  if (refused !== undefined) throw new Error(`the event ${refused} is not allowed. It has ${known.join(", ")}.`);
}

function givenName(name: string | null): string | null {
  return name?.startsWith(SCRIPT_PREFIX) ? name.slice(SCRIPT_PREFIX.length) : null;
}

/** What an input holds: an array for a select of several, and otherwise text. */
export function inputValueOf(element: Element): Plain {
  if (element instanceof HTMLSelectElement && element.multiple)
    return Array.from(element.selectedOptions, ({ value }) => value);
  return element.matches("input, select, textarea, button") ? (element as HTMLInputElement).value : null;
}

function describeTarget(target: Element): NodeProps {
  return {
    id: givenName(target.id),
    name: givenName(target.getAttribute("name")),
    value: inputValueOf(target),
    ...(target instanceof HTMLInputElement && { checked: target.checked }),
    ...(target instanceof HTMLDetailsElement && { open: target.open }),
  };
}

/** By name, with an array for a name that several inputs have. */
function valuesOf(form: HTMLFormElement, submitter: HTMLElement | null): NodeProps {
  const data = new FormData(form, submitter);
  return Object.fromEntries(
    [...new Set(data.keys())].flatMap((name) => {
      const [given, values] = [givenName(name), data.getAll(name).map(String)];
      return given === null ? [] : [[given, values.length > 1 ? values : values.join()]];
    }),
  );
}

export function describeEvent(handler: string, event: Event): NodeProps {
  const { target } = event;
  const { key, code, repeat, shiftKey, ctrlKey, metaKey, altKey } = event as KeyboardEvent;
  const hasValues = target instanceof HTMLFormElement && (event.type === "submit" || event.type === "reset");
  return {
    type: handler.slice("on".length).toLowerCase(),
    target: describeTarget(target as Element),
    ...(shiftKey !== undefined && { shiftKey, ctrlKey, metaKey, altKey }),
    ...(key !== undefined && { key, code, repeat }),
    ...(hasValues && { values: valuesOf(target, (event as SubmitEvent).submitter ?? null) }),
  };
}
