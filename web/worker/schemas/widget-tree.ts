import * as v from "valibot";
import { isObject } from "../../models/is-object.ts";
import { LIMITS } from "../../models/limits.ts";
import type { Schema } from "../../models/schemas.ts";
import { WIDGET_LIMITS, type WidgetChild } from "../../models/widget-data.ts";

/** A message can hold cycles and shared parts, so the budget counts each visit. A recursive schema has no such count. */
class TreeCheck {
  #budget: number = WIDGET_LIMITS.values;

  children(value: unknown, depth: number): boolean {
    return this.#list(value, depth, (child) => this.#child(child, depth));
  }

  #child(value: unknown, depth: number): boolean {
    if (!isObject(value)) return typeof value === "string" && value.length <= WIDGET_LIMITS.text;
    const isName = (name: unknown): boolean => typeof name === "string" && name.length <= LIMITS.name;
    return (
      isName(value.type) &&
      isName(value.id) &&
      this.#list(value.handlers, depth, isName) &&
      isObject(value.props) &&
      this.#plain(value.props, depth + 1) &&
      this.children(value.children, depth + 1) &&
      (value.slots === undefined ||
        (isObject(value.slots) &&
          this.#list(Object.values(value.slots), depth, (slot) => this.children(slot, depth + 1))))
    );
  }

  #plain(value: unknown, depth: number): boolean {
    if (typeof value === "string") return value.length <= WIDGET_LIMITS.text;
    if (!isObject(value)) return value === null || typeof value === "number" || typeof value === "boolean";
    if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return false;
    return this.#list(Array.isArray(value) ? value : Object.values(value), depth, (item) =>
      this.#plain(item, depth + 1),
    );
  }

  #list(value: unknown, depth: number, isItem: (item: unknown) => boolean): boolean {
    if (!Array.isArray(value) || depth > WIDGET_LIMITS.depth) return false;
    this.#budget -= value.length;
    return this.#budget >= 0 && Array.from(value).every(isItem);
  }
}

export const WIDGET_TREE: Schema<readonly WidgetChild[]> = v.custom((value) => new TreeCheck().children(value, 0));
