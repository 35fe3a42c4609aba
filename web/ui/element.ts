// What components are made of. An element only describes: the renderer gives it state and a place.

import { isTable } from "../api/table/table-handle.ts";
import type { CallSite } from "../engine/errors/call-site.ts";
import { explainingOverflow } from "../engine/errors/stack-overflow.ts";
import { contentOf, Opaque } from "../engine/opaque.ts";

export type Props = Readonly<Record<string, unknown>>;

/** Null, undefined and Booleans show nothing, and arrays are spread. A table or a figure shows itself. */
export type Child = unknown;

/** The prop of a router's page. Its number rises above all earlier ones whenever the route's params change. */
export const VISIT: string = "route visit";

/** The type of the element that holds what a prop shows. Its key is the prop's name. */
export const SLOT: string = "prop slot";

/** The function behind a component. It gets the arguments that the component was called with. */
export type Render = (...args: never[]) => Child;

/** Takes the arguments of a component's last render, and its new ones. */
export type Comparison = (last: readonly unknown[], next: readonly unknown[]) => boolean;

/** What an element describes. */
class Description {
  /** The call that made it, if its render can fail. That comes later, with no line of the script on the stack. */
  site: CallSite | undefined;

  constructor(
    /** The name of something that the page can show, or the function of a component. */
    readonly type: string | Render,
    /** With their arrays as given, since each array has positions of its own. A component's are its arguments. */
    readonly children: readonly Child[],
    readonly props: Props = {},
    /** For a memo: whether to skip a render that only its parent asked for. */
    readonly isSame?: Comparison,
  ) {}

  /** Tells siblings apart. Without one, their positions do. */
  get key(): string | undefined {
    const { key } = this.props;
    return key === undefined || key === null ? undefined : String(key);
  }

  get flatChildren(): Child[] {
    return this.children.flat(Number.POSITIVE_INFINITY);
  }
}

/** A stack takes time, so none is kept for an element whose children are plainly fine. */
function mayFailAsChild(child: Child): boolean {
  return typeof child === "function" || child instanceof Promise || Array.isArray(child);
}

/** A part of a panel: what a component or a function of `ui` gives. */
export class Element extends Opaque<"Element", Description> {
  /** @internal */
  constructor(...parts: ConstructorParameters<typeof Description>) {
    super("Element", new Description(...parts));
    const [type, children] = parts;
    if (typeof type !== "string" || children.some(mayFailAsChild)) contentOf(this).site = new Error();
  }

  override toString(): string {
    const { type } = contentOf(this);
    return `ui element ${typeof type === "string" ? type : type.name || "of a component"}`;
  }
}

/** An element that the page shows, with its components rendered. */
export interface Rendered {
  readonly type: string;
  readonly id: string;
  readonly props: Props;
  readonly children: readonly (Rendered | string)[];
}

export function isShown(child: Child): boolean {
  return child !== null && child !== undefined && typeof child !== "boolean";
}

export function isProps(value: unknown): value is Props {
  if (typeof value !== "object" || value === null || isTable(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

interface SplitArguments {
  /** With arrays spread. */
  readonly children: Child[];
  /** The same, with arrays kept. */
  readonly nested: Child[];
  readonly props: Props;
}

/** Splits arguments into children and the props object, which may be anywhere among them. */
export function splitArguments(args: readonly unknown[]): SplitArguments {
  const nested = args.filter((arg) => !isProps(arg));
  return {
    children: explainingOverflow(() => nested.flat(Number.POSITIVE_INFINITY)),
    nested,
    props: Object.assign({}, ...args.filter(isProps)),
  };
}

/**
 * Something that the page shows. A prop that is a function is a handler, which the page calls with plain values.
 * A table or a figure reaches the page as a `WidgetSource`, and any other prop as plain data, or else as its text.
 * A prop that is an element is also rendered, into the node's slot of that name.
 */
export function hostElement(type: string, props: Props, children: readonly Child[] = []): Element {
  return new Element(type, children, props);
}

/** An element that renders as `render(...args)`, which may use hooks. `key` is read from `props`. */
export function componentElement<Arguments extends unknown[]>(
  render: (...args: Arguments) => Child,
  args: Arguments,
  props: Props = {},
): Element {
  return new Element(render as Render, args, props);
}
