const DEEPEST_LEVEL = 4;
const MOST_ITEMS = 100;
const WIDEST_LINE = 100;

/** A value as the console shows it: text as it is, and anything else much as it would be written in code. */
export function formatValue(value: unknown): string {
  return typeof value === "string" ? value : format(value, []);
}

function format(value: unknown, parents: readonly object[]): string {
  if (typeof value === "string") {
    return JSON.stringify(value);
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
  return parents.length > DEEPEST_LEVEL ? "[...]" : formatObject(value, [...parents, value]);
}

function formatObject(value: object, parents: readonly object[]): string {
  const nested = (item: unknown): string => format(item, parents);
  const className: string = Object.getPrototypeOf(value)?.constructor?.name ?? "";
  const label = ["", "Object", "Array"].includes(className) ? "" : `${className} `;
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView))) {
    const list = value as Iterable<unknown> & { length: number };
    return enclose(`${label}[`, firstItems(list, list.length, nested), "]");
  }
  if (value instanceof Set) {
    return enclose(`${label}{ `, firstItems(value, value.size, nested), " }");
  }
  if (value instanceof Map) {
    const entry = ([key, item]: [unknown, unknown]): string => `${nested(key)} => ${nested(item)}`;
    return enclose(`${label}{ `, firstItems(value, value.size, entry), " }");
  }
  if (value instanceof Date) {
    return value.toJSON() ?? "Invalid Date";
  }
  // Tables, times and errors all describe themselves.
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) {
    return String(value.toString());
  }
  const keys = Object.keys(value);
  const property = (key: string): string => `${formatKey(key)}: ${nested(Reflect.get(value, key))}`;
  return enclose(`${label}{ `, firstItems(keys, keys.length, property), " }");
}

function formatKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function firstItems<Item>(items: Iterable<Item>, count: number, formatItem: (item: Item) => string): string[] {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length === MOST_ITEMS) {
      return [...texts, `... ${count - MOST_ITEMS} more`];
    }
    texts.push(formatItem(item));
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
