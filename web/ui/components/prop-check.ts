// Catches the props that would otherwise do nothing, in silence. The page checks the values of those that it shows.

import { functionOf } from "../../api/arguments/arguments.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";
import { isProps, type Props } from "../element.ts";
import { type ComponentName, EVENTS, LENIENT, OWN_PROPS, STYLE_PROPS } from "./catalogue.ts";

function checkHandler(type: ComponentName, name: string, handler: unknown): void {
  const known: Partial<Record<ComponentName, readonly string[]>> = EVENTS;
  const events = known[type] ?? [];
  if (!events.includes(name))
    throw new TypeError(`ui.${type} has no event ${name}. It has ${events.join(", ") || "none"}.`);
  // False is what `isReady && handler` gives.
  if ((handler ?? false) !== false) functionOf(handler, `${name} of ui.${type}`);
}

type Warn = (message: string) => void;

let warn: Warn | undefined;

export function warnOfProp(message: string): void {
  warn?.(message);
}

/** Runs a component's function, and tells `listener` of each prop that it ignores. */
export function warningOfProps<Result>(listener: Warn, body: () => Result): Result {
  const outer = warn;
  warn = listener;
  try {
    return body();
  } finally {
    warn = outer;
  }
}

function checkName(type: ComponentName, name: string): void {
  const { own, hasStyle, lacks = [] } = OWN_PROPS[type];
  const known = ["key", ...own, ...(hasStyle ? STYLE_PROPS : [])].filter((each) => !lacks.includes(each));
  if (known.includes(name)) return;
  const nearest = nearestName(name, known);
  const all = [...own, ...(hasStyle ? ["those for style"] : [])].join(", ") || "none";
  const advice = nearest === undefined ? `It has ${all}.` : `Did you mean ${nearest}?`;
  if (!LENIENT.includes(type)) throw new TypeError(`ui.${type} has no prop ${name}. ${advice}`);
  warn?.(`ui.${type} has no prop ${name}, and ignores it. ${advice}`);
}

export function checkProps(type: ComponentName, props: unknown): Props {
  if (!isProps(props))
    throw new TypeError(`ui.${type} takes one object of props, such as { label }, but got ${describeValue(props)}.`);
  for (const [name, value] of Object.entries(props)) {
    const camelCase = name.replace(/(?<=[a-z])_([a-z])/g, (_match, letter: string) => letter.toUpperCase());
    if (camelCase !== name) throw new TypeError(`ui.${type} has no prop ${name}. Did you mean ${camelCase}?`);
    const isHandler = /^on[A-Z]/.test(name) || (name.startsWith("on") && typeof value === "function");
    if (isHandler) checkHandler(type, name, value);
    else checkName(type, name);
  }
  return props;
}
