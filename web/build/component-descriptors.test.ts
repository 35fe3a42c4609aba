// With --update, this rewrites what is generated from the components' declarations.

import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { expectTables } from "../formula/testing/reference-table.ts";
import { describeComponents, isBox, isStyle } from "./component-descriptors.ts";
import { pythonModules } from "./python-ui/modules.ts";
import { code, generatedModule, literal, markdownTable, membersText } from "./testing/generated.ts";

const components = describeComponents();
const named = (name, list = components) => list.find((item) => item.name === name);
const namesOf = (list) => list.map(({ name }) => name);

const isField = ({ name, owner }) => owner === "FieldProps" && name !== "onChange";

const isFocus = ({ owner }) => owner === "FocusProps";
const isPhase = ({ owner }) => owner === "PressPhaseProps";
const isShared = (prop) => isFocus(prop) || isPhase(prop);
const GROUPS = { Style: isStyle, Box: isBox, Field: isField, Focus: isFocus, Press: isPhase };

/** Scripts that give these a prop which they lack have always run, and must go on running. */
const LENIENT =
  `actionButton button buttonGroup checkbox column comboBox content dashboard dateField dateRangePicker dialog
  dialogTrigger flex form fragment heading icon item labeledValue link panel picker radio radioGroup row section slider stack
  tab tabs text textField timeField view`.split(/\s+/);

function catalogue() {
  const entries = (list, valuesOf) =>
    list.flatMap((item) => (valuesOf(item)?.length ? `  ${item.name}: ${literal(valuesOf(item))},\n` : [])).join("");
  const eventsOf = ({ props }) =>
    namesOf(props.filter(({ isEvent }) => isEvent).toSorted((a, b) => isShared(a) - isShared(b)));
  // An export for each component, so that a bundle gets only those that it reads.
  const choices = components.flatMap(({ name, props }) => {
    const own = entries(props, (prop) => (isField(prop) || isStyle(prop) ? [] : prop.choices));
    return own ? `export const ${name.replace(/[A-Z]/g, "_$&").toUpperCase()}_CHOICES = {\n${own}} as const;` : [];
  });
  const styleProps = namesOf(named("table").props.filter(isStyle));
  const ownPropsOf = ({ name, props }) => {
    const own = namesOf(props.filter((prop) => !isStyle(prop) && !prop.isEvent && prop.owner !== "KeyProps"));
    const lacks = props.some(isStyle) ? styleProps.filter((style) => !named(style, props)) : [];
    const lacking = lacks.length > 0 ? `, lacks: ${literal(lacks)}` : "";
    return `  ${name}: { own: ${literal(own)}, hasStyle: ${props.some(isStyle)}${lacking} },\n`;
  };
  const { props } = named("table");
  return generatedModule("component-descriptors", [
    `export type ComponentName =${components.map(({ name }) => `\n  | "${name}"`).join("")};`,
    `export const EVENTS = {\n${entries(components, eventsOf)}} as const;`,
    `export const OWN_PROPS: Readonly<Record<ComponentName, { own: readonly string[]; hasStyle: boolean; lacks?: readonly string[] }>> = {\n${components.map(ownPropsOf).join("")}};`,
    `export const LENIENT: readonly string[] = ${literal(LENIENT)};`,
    `export const INPUTS: readonly string[] = ${literal(namesOf(components.filter(({ isInput }) => isInput)))};`,
    `export const STYLE_PROPS = ${literal(styleProps)} as const;`,
    `export const TABLE_PROPS = ${literal(namesOf(props.filter((prop) => !isStyle(prop))))} as const;`,
    ...choices,
  ]);
}

function members() {
  const imports = [...new Set(components.map(({ file }) => file))].sort().map((path) => {
    const names = components.filter(({ file }) => file === path).map(({ exportName }) => exportName);
    return `import { ${names.join(", ")} } from "./${path}";`;
  });
  const object = `\nexport const COMPONENTS = {\n${components.map(({ name, exportName }) => `  ${name}${name === exportName ? "" : `: ${exportName}`},\n`).join("")}};`;
  return generatedModule("component-descriptors", [...imports, object]);
}

function spell({ name, type, choices, isEvent }) {
  if (isEvent) return code([`${name}(${type.match(/^\(+(\w*)/)[1]})`]);
  return choices ? `${code([name])} (${code(choices)})` : code([name]);
}

function row({ name, doc, props }) {
  const groups = Object.entries(GROUPS).flatMap(([group, isIn]) => (props.some(isIn) ? `${group}.` : []));
  const isListedAbove = (prop) => Object.values(GROUPS).some((isIn) => isIn(prop)) || prop.owner === "KeyProps";
  const own = props.filter((prop) => !isListedAbove(prop));
  // The rules for inputs say once what these mean.
  const brief = own.map((prop) => (prop.owner === "ValueProps" ? { ...prop, doc: "" } : prop));
  return [code([name]), doc, [...groups, membersText(brief, spell)].join(" ").trim()];
}

test("the catalogue is that of the declarations", () =>
  expect(catalogue()).toMatchFileSnapshot("../ui/components/catalogue.ts"));

test("ui has every component that is declared", () =>
  expect(members()).toMatchFileSnapshot("../ui/components/components.ts"));

test("Python has the components as they are declared, and no others", async () => {
  const folder = "../script/python/package/tickpad/ui";
  const modules = pythonModules(components);
  for (const [path, text] of modules) await expect(text).toMatchFileSnapshot(`${folder}/${path}`);
  const files = readdirSync(new URL(`${folder}/components`, import.meta.url));
  expect(files.filter((file) => !modules.has(`components/${file}`))).toEqual([]);
}, 60_000);

test("the manual lists the components as they are", () => {
  const { props } = named("textField");
  const shared = [
    ["Style", membersText(props.filter(isStyle), spell)],
    ["Box", membersText(named("view").props.filter(isBox), spell)],
    ["Field", membersText(props.filter(isField), spell)],
    ["Focus", membersText(props.filter(isFocus), spell)],
    ["Press", membersText(named("button").props.filter(isPhase), spell)],
  ];
  return expectTables("components.md", {
    "Shared props": markdownTable(["Group", "Props"], shared),
    "Built-in components": markdownTable(["Component", "What it is", "Props"], components.map(row)),
  });
});

test("a descriptor has the types, the choices and the names for Python", () => {
  const { pythonName, props } = named("textField");
  expect(pythonName).toBe("text_field");
  expect(named("onChange", props)).toMatchObject({ pythonName: "on_change", type: "((value: string) => unknown)" });
  expect(named("aria-label", props).pythonName).toBe("aria_label");
  expect(named("type", props).choices[0]).toBe("text");
  expect(named("format_", named("table").props).pythonName).toBe("format_");
});
