import { contentOf } from "../engine/opaque.ts";
import { type Child, componentElement, type Element, splitArguments } from "./element.ts";
import { currentRendering } from "./hooks/rendering.ts";
import type { Contexts } from "./instance.ts";

/** Call it with children and `{ value }` to give them that value. */
export interface Context<Value> {
  (...childrenAndProps: readonly (Child | { readonly value: Value; readonly key?: string | number })[]): Element;
  readonly defaultValue: Value;
}

function provider(_context: object, _value: unknown, children: readonly Child[]): Child {
  return children;
}

const NOTHING = Symbol("provided undefined");

/** The contexts that an element's children see. */
export function providedContexts(element: Element, outer: Contexts): Contexts {
  const { type, children } = contentOf(element);
  if (type !== provider) return outer;
  const [context, value] = children;
  return new Map(outer).set(context as object, value === undefined ? NOTHING : value);
}

/**
 * A value that components can read from any depth below the element that provides it.
 * @example const Currency = ui.createContext("USD");
 * @example Currency(priceList(), { value: "EUR" });
 */
export function createContext<Value>(defaultValue: Value): Context<Value> {
  const provide = (...args: readonly unknown[]): Element => {
    const { nested, props } = splitArguments(args);
    return componentElement(provider, [context, props.value, nested], props);
  };
  const context: Context<Value> = Object.assign(provide, { defaultValue });
  return context;
}

/**
 * The value that the nearest provider above gives, or the context's default.
 * @example const currency = ui.useContext(Currency);
 */
export function useContext<Value>(context: Context<Value>): Value {
  if (typeof context !== "function" || !("defaultValue" in context))
    throw new TypeError("useContext takes what createContext returned.");
  const value = currentRendering("useContext").read(context);
  if (value === undefined) return context.defaultValue;
  return (value === NOTHING ? undefined : value) as Value;
}
