import { functionOf, optionsOf } from "../api/arguments/arguments.ts";
import { type Child, type Comparison, Element, isProps, type Props, type Render } from "./element.ts";
import { isSameValue } from "./same-value.ts";

export interface ComponentOptions<Compared = Props> {
  /**
   * Skip a render that only the parent asked for, if the arguments are shallowly equal to the last. A function decides
   * instead, by true, from the props of the last render and the new ones.
   */
  readonly memo?: boolean | ((previous: Compared, next: Compared) => boolean);
}

/** The object of props among a component's arguments, or with none, the arguments themselves. */
type PropsIn<Arguments extends unknown[]> = [Extract<Arguments[number], object>] extends [never]
  ? Arguments
  : Extract<Arguments[number], object>;

/** A component's arguments, and the props object among them. */
const MEMO_DEPTH = 2;

function comparisonOf(memo: unknown): Comparison | undefined {
  if (typeof memo !== "function") return memo ? (last, next) => isSameValue(last, next, MEMO_DEPTH) : undefined;
  const propsIn = (args: readonly unknown[]): unknown => args.findLast(isProps) ?? args;
  return (last, next) => Boolean(memo(propsIn(last), propsIn(next)));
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
  options?: ComponentOptions<PropsIn<Arguments>>,
): (...args: Arguments) => Element {
  functionOf(render, "ui.component");
  const isSame = comparisonOf(optionsOf(options, ["memo"]).memo);
  const create = (...args: Arguments): Element =>
    new Element(render as Render, args, args.findLast(isProps) ?? {}, isSame);
  components.add(create);
  return create;
}
