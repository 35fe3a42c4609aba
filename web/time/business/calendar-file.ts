// Reads a `.calendar` file, which is XML of elements and text. Attributes are passed over.

interface Element {
  readonly name: string;
  readonly line: number;
  readonly children: Element[];
  text: string;
}

type Refuse = (line: number, problem: string) => never;

/** The children that each element may have. One that is not here holds text. */
const CHILDREN: ReadonlyMap<string, readonly string[]> = new Map([
  ["", ["calendar"]],
  [
    "calendar",
    ["name", "timeZone", "default", "holiday", "description", "firstValidDate", "lastValidDate", "language", "country"],
  ],
  ["default", ["businessTime", "weekend"]],
  ["holiday", ["date", "businessTime"]],
  ["businessTime", ["open", "close", "includeClose"]],
]);
const REPEATED: readonly string[] = ["holiday", "businessTime", "weekend"];

const TOKEN =
  /<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>[]*>|<!\[CDATA\[(.*?)\]\]>|<(\/?)([\w.:-]+)(?:\s+[\w.:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*(\/?)>|([^<]+)/sy;
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }),
);
const LAST_CODE_POINT = 0x10ffff;

function unescaped(text: string, line: number, refuse: Refuse): string {
  return text.replace(/&(?:(#?\w+);)?/g, (whole, name: string = "") => {
    const point = /^#(\d+|x[\da-f]+)$/i.test(name) ? Number(name.replace("#", "0")) : Number.NaN;
    if (point <= LAST_CODE_POINT) return String.fromCodePoint(point);
    return ENTITIES.get(name) ?? refuse(line, `${whole} is no entity. An ampersand is written &amp;.`);
  });
}

function parse(xml: string, refuse: Refuse): Element {
  const open: Element[] = [{ name: "", line: 1, children: [], text: "" }];
  let line = 1;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < xml.length; ) {
    const [whole, verbatim, closes, name, isEmpty, text] = TOKEN.exec(xml) ?? refuse(line, "This tag is malformed.");
    const parent = open.at(-1) as Element;
    const allowed = CHILDREN.get(parent.name);
    const place = parent.name === "" ? "the file" : `<${parent.name}>`;
    if (name === undefined) {
      const content = verbatim ?? unescaped(text ?? "", line, refuse);
      if (allowed === undefined) parent.text += content;
      else if (content.trim() !== "") refuse(line, `There is text directly in ${place}.`);
    } else if (closes) {
      if (name !== parent.name) refuse(line, `</${name}> does not close ${place}.`);
      open.pop();
    } else {
      if (!allowed?.includes(name))
        refuse(line, `<${name}> does not belong in ${place}, which holds ${allowed?.join(", ") ?? "text"}.`);
      if (!REPEATED.includes(name) && parent.children.some((child) => child.name === name))
        refuse(line, `There is a second <${name}> in ${place}.`);
      const element = { name, line, children: [], text: "" };
      parent.children.push(element);
      if (!isEmpty) open.push(element);
    }
    line += whole.split("\n").length - 1;
  }
  const last = open.at(-1) as Element;
  if (open.length > 1) refuse(last.line, `<${last.name}> is never closed.`);
  return last.children[0] ?? refuse(line, "There is no <calendar>.");
}

function childrenNamed({ children }: Element, name: string): Element[] {
  return children.filter((child) => child.name === name);
}

function textIn(parent: Element, name: string): string | undefined {
  return childrenNamed(parent, name)[0]?.text.trim();
}

/** Files also write a date as 20240704. */
function dateIn(parent: Element, name: string): string | undefined {
  return textIn(parent, name)?.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
}

function businessTimesIn(parent: Element): unknown[] {
  return childrenNamed(parent, "businessTime").map((range) => {
    const flag = textIn(range, "includeClose") ?? "false";
    const includeClose = /^(true|false)$/i.test(flag) ? flag.toLowerCase() === "true" : flag;
    return { open: textIn(range, "open"), close: textIn(range, "close"), includeClose };
  });
}

/** The file's definition, whose values are yet to be checked. */
export function readCalendarFile(xml: string, fileName: string): unknown {
  const refuse: Refuse = (line, problem) => {
    throw new Error(`${fileName}, line ${line}: ${problem}`);
  };
  const calendar = parse(xml, refuse);
  const standard = childrenNamed(calendar, "default")[0] ?? refuse(calendar.line, "<calendar> needs a <default>.");
  return {
    name: textIn(calendar, "name"),
    description: textIn(calendar, "description"),
    timeZone: textIn(calendar, "timeZone"),
    firstValidDate: dateIn(calendar, "firstValidDate"),
    lastValidDate: dateIn(calendar, "lastValidDate"),
    businessTime: businessTimesIn(standard),
    weekend: childrenNamed(standard, "weekend").map(({ text }) => text.trim()),
    holidays: childrenNamed(calendar, "holiday").map((holiday) => ({
      date: dateIn(holiday, "date"),
      businessTime: businessTimesIn(holiday),
    })),
  };
}
