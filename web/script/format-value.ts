import { withoutRewrites } from "./typescript/transform/edits.ts";

const DEEPEST_LEVEL = 4;
const MOST_ITEMS = 100;
const WIDEST_LINE = 100;
/** Levels multiply the items, so a small value with shared parts could make gigabytes of text. */
const MOST_CHARACTERS = 10_000_000;

/** Where a value lies in the one that is printed, and how much more of that may be written. */
interface Place {
  readonly parents: readonly object[];
  readonly room: { characters: number };
}

/** A value as the console shows it: text as it is, and anything else much as it would be written in code. */
export function formatValue(value: unknown): string {
  return typeof value === "string" ? value : format(value, { parents: [], room: { characters: MOST_CHARACTERS } });
}

function format(value: unknown, { parents, room }: Place): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > MOST_CHARACTERS ? `${value.slice(0, MOST_CHARACTERS)}…` : value);
  }
  if (typeof value === "function") {
    return value.name ? `[Function ${value.name}]` : "[Function]";
  }
  if (typeof value !== "object" || value === null) {
    return Object.is(value, -0) ? "-0" : String(value);
  }
  if (parents.includes(value)) {
    return "[Circular]";
  }
  return parents.length > DEEPEST_LEVEL ? "[...]" : formatObject(value, { parents: [...parents, value], room });
}

function formatObject(value: object, place: Place): string {
  const nested = (item: unknown): string => format(item, place);
  const className: string = Object.getPrototypeOf(value)?.constructor?.name ?? "";
  const label = ["", "Object", "Array"].includes(className) ? "" : `${className} `;
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView))) {
    const list = value as Iterable<unknown> & { length: number };
    return enclose(`${label}[`, firstItems(list, list.length, nested, place), "]");
  }
  if (value instanceof Set) {
    return enclose(`${label}{ `, firstItems(value, value.size, nested, place), " }");
  }
  if (value instanceof Map) {
    const entry = ([key, item]: [unknown, unknown]): string => `${nested(key)} => ${nested(item)}`;
    return enclose(`${label}{ `, firstItems(value, value.size, entry, place), " }");
  }
  if (value instanceof Date) {
    return value.toJSON() ?? "Invalid Date";
  }
  // Tables, times and errors all describe themselves.
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) {
    const text = String(value.toString());
    return value instanceof TypeError ? withoutRewrites(text) : text;
  }
  const keys = Object.keys(value);
  const property = (key: string): string => `${formatKey(key)}: ${nested(Reflect.get(value, key))}`;
  return enclose(`${label}{ `, firstItems(keys, keys.length, property, place), " }");
}

function formatKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function firstItems<Item>(
  items: Iterable<Item>,
  count: number,
  formatItem: (item: Item) => string,
  { room }: Place,
): string[] {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MOST_ITEMS || room.characters <= 0) {
      return [...texts, `... ${count - texts.length} more`];
    }
    const { characters } = room;
    const text = formatItem(item);
    room.characters = characters - text.length - ", ".length;
    texts.push(text);
  }
  return texts;
}

function enclose(open: string, items: readonly string[], close: string): string {
  if (items.length === 0) {
    return open.trimEnd() + close.trimStart();
  }
  const line = open + items.join(", ") + close;
  // A long run of short items, such as numbers, reads better wrapped than one to a line.
  const fits = line.length <= WIDEST_LINE || items.every((item) => item.length <= 20);
  if (fits && !line.includes("\n")) {
    return line;
  }
  return `${open.trimEnd()}\n${items.join(",\n").replace(/^/gm, "  ")}\n${close.trimStart()}`;
}
