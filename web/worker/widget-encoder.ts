import { isFigure } from "../api/figure/figure-registry.ts";
import { clip, LIMITS } from "../models/limits.ts";
import { describeTabular, isTabular } from "../models/query/tabular.ts";
import { type Plain, WIDGET_LIMITS, type WidgetChild, type WidgetSource } from "../models/widget-data.ts";
import { isProps, type Rendered, SLOT } from "../ui/element.ts";

/** A table or a figure that the page can subscribe to. */
export interface Source {
  readonly value: unknown;
  readonly generation: number;
}

/** Turns one panel's tree into plain data, and notes what stays behind: handlers, tables and figures. */
export class WidgetEncoder {
  readonly nodes: Map<string, Rendered> = new Map();
  readonly sources: Map<string, Source> = new Map();
  readonly #earlier: ReadonlyMap<string, Source>;
  #budget: number = WIDGET_LIMITS.values;

  /** `earlier` are the sources of the panel's last tree. */
  constructor(earlier: ReadonlyMap<string, Source>) {
    this.#earlier = earlier;
  }

  children(children: readonly (Rendered | string)[], depth: number = 0): WidgetChild[] {
    this.#spend(children.length, depth);
    return children.map((child) =>
      typeof child === "string" ? clip(child, WIDGET_LIMITS.text) : this.#node(child, depth),
    );
  }

  #node(node: Rendered, depth: number): WidgetChild {
    const { type, id } = node;
    const entries = Object.entries(node.props).filter(([, value]) => value !== undefined);
    const handlers = entries
      .filter(([, value]) => typeof value === "function")
      .map(([name]) => clip(name, LIMITS.name));
    const data = entries.filter(([, value]) => typeof value !== "function");
    this.#spend(entries.length, depth + 1);
    this.nodes.set(id, node);
    const props = data.map(([name, value]) => [name, this.#source(`#${id}.${name}`, value, depth + 2)]);
    const isSlot = (child: Rendered | string): boolean => typeof child !== "string" && child.type === SLOT;
    const slots = (node.children.filter(isSlot) as Rendered[]).map((slot) => [
      slot.props.key,
      this.children(slot.children, depth + 1),
    ]);
    const children = this.children(
      node.children.filter((child) => !isSlot(child)),
      depth + 1,
    );
    const encoded = { type, id, handlers, props: Object.fromEntries(props), children };
    return slots.length === 0 ? encoded : { ...encoded, slots: Object.fromEntries(slots) };
  }

  #source(name: string, value: unknown, depth: number): Plain {
    if (!isTabular(value) && !isFigure(value)) return this.#plain(value, depth);
    const earlier = this.#earlier.get(name);
    const generation = earlier === undefined ? 0 : earlier.generation + Number(earlier.value !== value);
    this.sources.set(name, { value, generation });
    const table = isTabular(value) ? describeTabular(value) : undefined;
    return this.#plain({ source: name, generation, ...table } satisfies WidgetSource, depth);
  }

  #plain(value: unknown, depth: number): Plain {
    if (value === null || value === undefined || typeof value === "function") return null;
    if (typeof value === "number" || typeof value === "boolean") return value;
    if (!Array.isArray(value) && !isProps(value))
      return clip(value instanceof Date ? (value.toJSON() ?? "") : String(value), WIDGET_LIMITS.text);
    this.#spend(Array.isArray(value) ? value.length : Object.keys(value).length, depth);
    if (Array.isArray(value)) return Array.from(value, (item) => this.#plain(item, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, this.#plain(item, depth + 1)]));
  }

  #spend(count: number, depth: number): void {
    this.#budget -= count;
    if (depth > WIDGET_LIMITS.depth)
      throw new RangeError(`A panel's elements and props can nest ${WIDGET_LIMITS.depth} deep at most.`);
    if (this.#budget >= 0) return;
    throw new RangeError(
      `A panel can hold ${WIDGET_LIMITS.values.toLocaleString("en-US")} elements, texts and prop values at most. Show long lists as a table.`,
    );
  }
}
