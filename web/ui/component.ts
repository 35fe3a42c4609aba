import { functionOf, optionsOf } from "../api/arguments/arguments.ts";
import { type Child, Element, isProps, type Render } from "./element.ts";

export interface ComponentOptions {
  /** Skip a render that only the parent asked for, if the arguments are shallowly equal to the last. */
  readonly memo?: boolean;
}

const components = new WeakSet<object>();

export function isComponent(value: unknown): boolean {
  return components.has(value as object);
}

/**
 * Makes a function that may use hooks into a component. Calling the component gives an element, and a variable that
 * holds one opens as a panel. A `key` in an argument that is a plain object tells the element from its siblings.
 * @example const greeting = ui.component((name) => ui.text(`Hello, ${name}`));
 * @example app = greeting("world");
 */
export function component<Arguments extends unknown[]>(
  render: (...args: Arguments) => Child,
  options?: ComponentOptions,
): (...args: Arguments) => Element {
  functionOf(render, "ui.component");
  const { memo = false } = optionsOf(options, ["memo"]);
  const create = (...args: Arguments): Element =>
    new Element(render as Render, args, args.findLast(isProps) ?? {}, memo);
  components.add(create);
  return create;
}
