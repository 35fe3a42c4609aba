// The modules of tickpad/ui that say only what the declarations of web/ui do. There is one for each file of components,
// so that a script compiles only those that it uses.

import { join } from "node:path";
import { LENIENT } from "../../ui/components/catalogue.ts";
import { HTML_TAGS } from "../../ui/html-tags.ts";
import { type ComponentDescriptor, isBox, isStyle, type PropDescriptor } from "../component-descriptors.ts";
import { ROOT } from "../root.ts";
import { type Declared, SourceReader, type SyntaxNode } from "../source-reader.ts";
import { admitsNone, hintOf } from "./hints.ts";
import { docstring, pythonModule } from "./python-text.ts";

/** The first parameters of the components that do not start with `*children`. One that is no prop is a child. */
const LEADING: Readonly<Record<string, readonly string[]>> = {
  avatar: ["src", "alt"],
  contextualHelp: ["heading: Child", "content: Child", "footer: Child = None"],
  dashboard: ["element: Child"],
  disclosure: ["title: Child", "panel: Child", "*children: Child"],
  icon: ["name"],
  image: ["src", "alt"],
  inlineAlert: ["heading: Child = None", "content: Child = None", "*children: Child"],
  labeledValue: ["value", "label"],
  markdown: ["children: str"],
  table: ["table: TableLike"],
  tile: ["table: TableLike | None = None"],
};

const OPTION_FILES: readonly string[] = ["table-aggregations", "table-format", "table-marks", "table-props"];

/** None leaves a prop out, unless it is a controlled value or the like, which None makes empty. */
function parameterOf({ pythonName, type, owner, name }: PropDescriptor): string {
  const hint = hintOf(type);
  const isNullable = admitsNone(hint) || (owner === "ValueProps" && name === "value" && type === "string");
  const plain = hint.replace(/ \| None$/, "");
  return isNullable ? `${pythonName}: ${plain} | Unset | None = UNSET` : `${pythonName}: ${plain} | None = None`;
}

function sharedIn(props: readonly PropDescriptor[], style: readonly PropDescriptor[]): [string, PropDescriptor[]] {
  const hasStyle = style.every(({ name }) => props.some((prop) => prop.name === name));
  if (!hasStyle) return ["", []];
  if (props.some(isBox)) return ["BoxProps", props.filter((prop) => isStyle(prop) || isBox(prop))];
  return ["StyleProps", props.filter(isStyle)];
}

function functionOf(component: ComponentDescriptor, style: readonly PropDescriptor[]): string {
  const { name, pythonName, doc, props, node } = component;
  const hasChildren = node?.parameters?.[0]?.getText().startsWith("...");
  const leading = LEADING[name] ?? (hasChildren ? ["*children: Child"] : []);
  const propCalled = (wanted: string): PropDescriptor | undefined => props.find((prop) => prop.name === wanted);
  const [group, shared] = sharedIn(props, style);
  // Those of the component's own interface come first, and those that many have last.
  const rank = ({ owner }: PropDescriptor): number => -props.findIndex((prop) => prop.owner === owner);
  const own = props.filter((prop) => !shared.includes(prop)).sort((a, b) => rank(a) - rank(b));
  const keywords = own.filter((prop) => !leading.includes(prop.name));
  const parameters = [
    ...leading.map((each) => (propCalled(each) ? parameterOf(propCalled(each) as PropDescriptor) : each)),
    ...(leading.some((each) => each.startsWith("*")) ? [] : ["*"]),
    ...keywords.map(parameterOf),
    `**props: ${group === "" ? "Any" : `Unpack[${group}]`}`,
  ];
  const children = leading.filter((each) => !propCalled(each)).map((each) => each.replace(/:.*/, ""));
  const options = [
    ...(children.length > 0 ? [`children=${JSON.stringify(children)}`] : []),
    ...(LENIENT.includes(name) ? ["is_lenient=True"] : []),
  ];
  const explained = own.filter(({ owner }) => !["KeyProps", "LayoutProps", "FocusProps"].includes(owner ?? ""));
  return [
    `def ${pythonName}(${parameters.join(", ")}) -> Element:`,
    docstring(doc, explained),
    `    return built_in(${[`"${pythonName}"`, "locals()", ...options].join(", ")})`,
  ].join("\n");
}

function typedDictOf(name: string, base: string, props: readonly PropDescriptor[]): string {
  const fields = props.map(({ pythonName, type }) => `    ${pythonName}: ${hintOf(type)} | None`);
  return [`class ${name}(${base}, total=False):`, ...fields].join("\n");
}

/** A class for each function, such as `TableFormat`, that builds what a prop of `ui.table` takes. */
function optionClasses(): { name: string; text: string }[] {
  const paths = OPTION_FILES.map((file) => join(ROOT, `web/ui/components/${file}.ts`));
  const reader = new SourceReader(paths);
  return paths.flatMap((path) =>
    reader.functionsOf(path).flatMap(({ name, doc, hasExample, node }: Declared) => {
      if (!hasExample || !name.startsWith("Table")) return [];
      const parameters = node?.parameters ?? [];
      const members = reader.membersOf(parameters.at(-1)?.type as SyntaxNode);
      const lines = [
        `@dataclass\nclass ${name}(TableOption):`,
        docstring(doc, members),
        "",
        ...parameters.slice(0, -1).map((each) => `    ${each.name?.getText()}: ${hintOf(each.type?.getText() ?? "")}`),
        ...members.map(({ pythonName, type }) => `    ${pythonName}: ${hintOf(type)} | None = None`),
      ];
      return { name, text: lines.join("\n") };
    }),
  );
}

function indexOf(homes: ReadonlyMap<string, readonly string[]>): string {
  const modules = [...homes].sort(([a], [b]) => (a < b ? -1 : 1));
  const imports = modules.map(([module, names]) => `    from .${module} import ${names.toSorted().join(", ")}`);
  const entries = modules.flatMap(([module, names]) => names.map((name) => `"${name}": "${module}"`));
  const statements = [
    "from typing import TYPE_CHECKING\n\nfrom tickpad._runtime.lazy_names import lazy_names",
    ["if TYPE_CHECKING:", ...imports].join("\n"),
    `__all__ = ${JSON.stringify(modules.flatMap(([, names]) => names).sort())}`,
    `__getattr__ = lazy_names(__name__, {${entries.join(", ")}})`,
  ];
  return pythonModule("The built-in components.", statements, "");
}

function htmlModule(): string {
  const nameOf = (tag: string): string => (tag === "del" ? "del_" : tag);
  const functions = HTML_TAGS.map((tag) => `${nameOf(tag)} = html_tag("${tag}")`);
  const exported = `__all__ = ${JSON.stringify([...HTML_TAGS.map(nameOf), "html_element"].sort())}`;
  return pythonModule("A function for each tag of HTML that is allowed, which takes children and attributes.", [
    exported,
    [
      "def html_element(tag: str, *children: Child, **attributes: Any) -> Element:",
      docstring("An element of a tag that is given as text."),
      "    return html_tag(tag)(*children, **attributes)",
    ].join("\n"),
    functions.join("\n"),
  ]);
}

/** The text of each module, by its path in tickpad/ui. */
export function pythonModules(components: readonly ComponentDescriptor[]): Map<string, string> {
  const viewProps = components.find(({ name }) => name === "view")?.props ?? [];
  const style = viewProps.filter(isStyle);
  const options = optionClasses();
  const homes = new Map([["_table_options", options.map(({ name }) => name)]]);
  const texts = new Map([
    ["html.py", htmlModule()],
    [
      "components/_shared.py",
      pythonModule("The props that most components have: those of size and place, and those of a box.", [
        typedDictOf("StyleProps", "TypedDict", style),
        typedDictOf("BoxProps", "StyleProps", viewProps.filter(isBox)),
      ]),
    ],
    [
      "components/_table_options.py",
      pythonModule(
        "What the props of `ui.table` take.",
        options.map(({ text }) => text),
      ),
    ],
  ]);
  for (const file of new Set(components.map((component) => component.file))) {
    const own = components.filter((component) => component.file === file);
    const module = `_${file.replace(".ts", "").replaceAll("-", "_")}`;
    const functions = own.map((component) => functionOf(component, style));
    homes.set(
      module,
      own.map(({ pythonName }) => pythonName),
    );
    texts.set(`components/${module}.py`, pythonModule(`The components of web/ui/components/${file}.`, functions));
  }
  return texts.set("components/__init__.py", indexOf(homes));
}
