// Python's hint for a type of a prop.

/** Those whose hint does not follow from their text. tickpad/ui/types.py has the names that Python lacks. */
const HINTS: Readonly<Record<string, string>> = {
  string: "str",
  RegExp: "str",
  number: "float",
  bigint: "float",
  Quantity: "float",
  boolean: "bool",
  null: "None",
  undefined: "None",
  unknown: "Any",
  Value: "Any",
  Length: "DimensionValue",
  Key: "Key",
  ItemKey: "Key",
  Moment: "Date",
  Element: "Element",
  GridPlace: "int | str",
  Bound: "float | str",
  Tracks: "str | Sequence[DimensionValue]",
  ImageSource: "str | bytes",
  SelectionMode: "SelectionMode | None",
  TableMenu: "ResolvableContextMenuItem | Sequence[ResolvableContextMenuItem]",
  ...Object.fromEntries(["Alignment", "Placement", "Granularity", "TableAggName"].map((name) => [name, "str"])),
  ...Object.fromEntries(
    ["FormatOptions", "NumberFormatOptions", "NavigateOptions", "TableColumnGroup"].map((name) => [
      name,
      "Mapping[str, Any]",
    ]),
  ),
  ...Object.fromEntries(["TableAgg", "TableDatabar", "TableHeatmap", "TableSparkline"].map((name) => [name, name])),
  TableFormatRule: "TableFormat",
  TableSortLike: "str | TableSort",
};

/** The members of a union, but not of one inside brackets. */
function membersOf(type: string): string[] {
  const members = [""];
  let depth = 0;
  for (const token of type.split(/(=>| \| |[<>(){}[\]])/)) {
    if (/^[<({[]$/.test(token)) depth++;
    if (/^[>)}\]]$/.test(token)) depth--;
    if (token === " | " && depth === 0) members.push("");
    else members[members.length - 1] += token;
  }
  return members;
}

function hintOfMember(type: string): string {
  if (type.includes("=>")) return "Handler";
  const [, generic = "", inner = ""] = /^(\w+)<(.*)>$/.exec(type) ?? [];
  if (generic === "OneOrMany") return `${hintOf(inner)} | Sequence[${hintOf(inner)}]`;
  if (generic === "Iterable" || generic === "ArrayLike") return `Iterable[${hintOf(inner)}]`;
  if (generic === "Range" || generic === "Readonly" || type.startsWith("{")) return "Mapping[str, Any]";
  const [, item] = /^readonly (.*)\[\]$/.exec(type) ?? [];
  if (item !== undefined) return `Sequence[${item.startsWith("(") ? "Any" : hintOf(item)}]`;
  const hint = HINTS[type];
  if (hint === undefined) throw new Error(`The type ${type} needs a hint for Python, in web/build/python-ui/hints.ts.`);
  return hint;
}

export function hintOf(type: string): string {
  const members = membersOf(type);
  const isLiteral = (member: string): boolean => /^["\d]/.test(member);
  // The compiler's order of literals depends on what it has read before.
  const literals = members.filter(isLiteral).sort();
  const others = members.filter((member) => !isLiteral(member)).flatMap((each) => membersOf(hintOfMember(each)));
  const hints = [...(literals.length > 0 ? [`Literal[${literals.join(", ")}]`] : []), ...new Set(others)];
  return hints.toSorted((a, b) => Number(a === "None") - Number(b === "None")).join(" | ");
}

export function admitsNone(hint: string): boolean {
  return membersOf(hint).includes("None");
}
