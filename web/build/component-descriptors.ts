// A component is declared once, as an exported function of web/ui/components that has an example and gives an Element.
// Its parameters name its interface of props, such as `ButtonProps`. All else that is known of it is read from there.

import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./root.ts";
import { type Declared, SourceReader, type SyntaxNode } from "./source-reader.ts";

const FOLDER: string = join(ROOT, "web/ui/components");

export interface PropDescriptor extends Declared {
  /** The interface that declares it. */
  readonly owner: string | undefined;
  /** For a union of strings that is written in place. The first is the default. */
  readonly choices: readonly string[] | undefined;
  readonly isEvent: boolean;
}

export interface ComponentDescriptor extends Declared {
  /** Its function's name, which ends in an underscore if its own is a word of JavaScript. */
  readonly exportName: string;
  /** Its name in the folder. */
  readonly file: string;
  readonly props: readonly PropDescriptor[];
  /** Whether it keeps a value on the page, as one with a prop such as `defaultValue` does. */
  readonly isInput: boolean;
}

/** The margins come from a mapped type, and so have no owner. */
export function isStyle({ name, owner }: PropDescriptor): boolean {
  return owner === "LayoutProps" || name.startsWith("margin");
}

export function isBox({ name, owner }: PropDescriptor): boolean {
  return owner === "ViewProps" || /^(padding|border(Top|Bottom|Start|End|X|Y))/.test(name);
}

function propsTypeIn(node: SyntaxNode): SyntaxNode | undefined {
  return /^\w+Props(<.*>)?$/s.test(node.getText()) ? node : node.forEachChild(propsTypeIn);
}

function describeProp(prop: Declared): PropDescriptor {
  const written = prop.node?.type?.getText() ?? "";
  return {
    ...prop,
    owner: prop.node?.parent.name?.getText(),
    choices: /^(\|?\s*"[\w-]+"\s*)+$/.test(written) ? (written.match(/[\w-]+/g) ?? []) : undefined,
    isEvent: /^on[A-Z]/.test(prop.name),
  };
}

/** In the order of their names. */
export function describeComponents(): ComponentDescriptor[] {
  const paths = readdirSync(FOLDER)
    .filter((file) => /^[\w-]+\.ts$/.test(file))
    .map((file) => join(FOLDER, file));
  const reader = new SourceReader(paths);
  return paths
    .flatMap((path) => reader.exportsOf(path).map((declared) => ({ ...declared, file: basename(path) })))
    .flatMap((declared): ComponentDescriptor[] => {
      const { name, node, hasExample } = declared;
      if (!hasExample || node?.type?.getText() !== "Element") return [];
      const propsType = node.parameters?.map(propsTypeIn).find((found) => found !== undefined);
      if (propsType === undefined) throw new Error(`ui.${name} needs an interface whose name ends in Props.`);
      const props = reader.membersOf(propsType).map(describeProp);
      const names = {
        name: name.replace(/_$/, ""),
        pythonName: declared.pythonName.replace(/_$/, ""),
        exportName: name,
      };
      return [{ ...declared, ...names, props, isInput: props.some((prop) => /^default[A-Z]/.test(prop.name)) }];
    })
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}
