import { nothing } from "lit";
import { Directive, directive, type ElementPart } from "lit/directive.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import type { WidgetContext } from "../renderer.ts";
import { describeEvent, EVENT_TYPES } from "./events.ts";
import { HeldValue } from "./held-value.ts";

/** Gives an element the attributes that have been checked, and its node's handlers and value. */
class Binding extends Directive {
  #node: WidgetNode | undefined;
  #context: WidgetContext | undefined;
  #attributes: ReadonlyMap<string, string> = new Map();
  #held: HeldValue | undefined;

  override render(_node: WidgetNode, _context: WidgetContext, _attributes: ReadonlyMap<string, string>): unknown {
    return nothing;
  }

  override update({ element }: ElementPart, [node, context, attributes]: Parameters<this["render"]>): unknown {
    // Only changes are written, so a `details` that the user has opened stays open.
    for (const name of this.#attributes.keys()) if (!attributes.has(name)) element.removeAttribute(name);
    for (const [name, text] of attributes) if (text !== this.#attributes.get(name)) element.setAttribute(name, text);
    this.#node = node;
    this.#context = context;
    this.#attributes = attributes;
    const types = node.handlers.flatMap((handler) => EVENT_TYPES.get(handler) ?? []);
    for (const type of element.localName === "form" ? [...types, "submit", "reset"] : types) {
      element.addEventListener(type, this);
    }
    if (element.matches("input, select, textarea")) {
      this.#held ??= new HeldValue(element as HTMLInputElement);
      this.#held.receive(node.props);
    }
    return nothing;
  }

  handleEvent(event: Event): void {
    const [node, context] = [this.#node as WidgetNode, this.#context as WidgetContext];
    // A form never leaves the page, and is nothing to a `ui.form` around it.
    if (event.type === "submit") event.preventDefault();
    if (event.type === "submit" || event.type === "reset") event.stopPropagation();
    for (const handler of context.isStopped ? [] : node.handlers) {
      if (EVENT_TYPES.get(handler) === event.type) context.emit(node, handler, describeEvent(handler, event));
    }
  }
}

export const binding: (...args: Parameters<Binding["render"]>) => unknown = directive(Binding);
