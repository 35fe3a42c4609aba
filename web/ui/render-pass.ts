// One attempt to render a tree. Nothing that is showing changes until the whole attempt has succeeded, so a failed
// one releases nothing but what it made itself.

import { isFigure } from "../api/figure/figure-registry.ts";
import { addOuterSite } from "../engine/errors/call-site.ts";
import { describeValue } from "../engine/errors/describe-value.ts";
import { contentOf } from "../engine/opaque.ts";
import { isTabular } from "../models/query/tabular.ts";
import { providedContexts } from "./context.ts";
import { type Child, Element, hostElement, isProps, isShown, type Props, type Render, SLOT } from "./element.ts";
import { Holds } from "./holds.ts";
import { type HookHost, type Rendering, withRendering } from "./hooks/rendering.ts";
import { type Contexts, Instance } from "./instance.ts";

const DEEPEST_TREE = 400;

const typeNames = new WeakMap<Render, string>();

/** By text, so that a component which is defined inside another keeps its state. */
function typeNameOf(type: string | Render): string {
  if (typeof type === "string") return type;
  const name = typeNames.get(type) ?? `${type.name} ${type}`;
  typeNames.set(type, name);
  return name;
}

function shownFor(child: Child): Element | string | undefined {
  if (child instanceof Element) return child;
  if (!isShown(child)) return undefined;
  if (isTabular(child)) return hostElement("table", { table: child });
  if (isFigure(child)) return hostElement("figure", { figure: child });
  if (child instanceof Promise)
    throw new TypeError("A component cannot be async. Fetch in useEffect, and keep the result in state.");
  if (typeof child === "function")
    throw new TypeError(`A child cannot be ${describeValue(child)}. Call a component to get its element.`);
  if (isProps(child))
    throw new TypeError("A child cannot be a plain object. Show one of its fields, or JSON.stringify of it.");
  return child instanceof Date ? (child.toJSON() ?? String(child)) : String(child);
}

function slotsOf(props: Props): Element[] {
  return Object.entries(props).flatMap(([key, value]) =>
    value instanceof Element ? [hostElement(SLOT, { key }, [value])] : [],
  );
}

/**
 * Each child with its position. An array takes one position, so a list that grows leaves its siblings' state alone.
 * Its first item has the array's own, so a child that becomes the first of several keeps its state too.
 */
function* placed(items: readonly Child[], path: string = ""): Generator<readonly [position: string, child: Child]> {
  for (const [index, item] of items.entries()) {
    if (Array.isArray(item)) yield* placed(item, `${path}.${index}`);
    else yield [`${path}.${index}`.replace(/(\.0)+$/, ""), item];
  }
}

export class RenderPass {
  /** The components that rendered, children first. */
  readonly rendered: Instance[] = [];
  private readonly commits: (() => void)[] = [];
  private readonly rollbacks: (() => void)[] = [];
  private readonly releases: (() => void)[] = [];
  private depth = 0;

  constructor(
    private readonly host: HookHost,
    private readonly createId: () => string,
  ) {}

  /** `isAsked` says that the parent rendered, so that this does too, unless it is a memo. */
  visit(instance: Instance, element: Element, contexts: Contexts, isAsked: boolean): void {
    if (++this.depth > DEEPEST_TREE)
      throw new RangeError(`Elements can nest ${DEEPEST_TREE} deep at most. Does a component render itself?`);
    const { type, children, props, site } = contentOf(element);
    const inner = providedContexts(element, contexts);
    try {
      if (!this.needsRender(instance, element, contexts, isAsked)) {
        for (const child of instance.children.values()) this.visit(child, child.element as Element, inner, false);
      } else if (typeof type === "string") {
        this.reconcile(instance, element, [...children, ...slotsOf(props)], inner);
      } else {
        this.reconcile(instance, element, [this.call(instance, element, type, contexts)], inner);
        this.rendered.push(instance);
      }
    } catch (error) {
      if (site !== undefined) addOuterSite(error, site);
      throw error;
    }
    this.depth--;
  }

  commit(): void {
    for (const commit of this.commits) commit();
  }

  /** Gives up what the previous render held. It comes last, so that new holds are taken first. */
  releaseOld(): void {
    for (const release of this.releases) release();
  }

  rollBack(): void {
    for (const rollback of this.rollbacks.reverse()) rollback();
  }

  private needsRender(instance: Instance, element: Element, contexts: Contexts, isAsked: boolean): boolean {
    if (instance.element === undefined || instance.isDirty) return true;
    if ([...instance.consumed].some(([context, value]) => !Object.is(contexts.get(context), value))) return true;
    const { isSame, children } = contentOf(element);
    return isAsked && !isSame?.(contentOf(instance.element).children, children);
  }

  private call(instance: Instance, element: Element, render: Render, contexts: Contexts): Child {
    const holds = new Holds(this.host.engine);
    const consumed = new Map<object, unknown>();
    const expected = instance.element === undefined ? undefined : instance.slots.length;
    const rendering: Rendering = {
      host: this.host,
      instance,
      hookCount: 0,
      read: (context) => consumed.set(context, contexts.get(context)).get(context),
      onCommit: (commit) => this.commits.push(commit),
      onRollback: (rollback) => this.rollbacks.push(rollback),
      onRelease: (release) => this.releases.push(release),
    };
    instance.isDirty = false;
    rendering.onRollback(() => {
      instance.isDirty = true;
      holds.release();
      for (const slot of instance.slots.splice(expected ?? 0)) slot.dispose();
    });
    const { children: args } = contentOf(element);
    const output = withRendering(rendering, () => holds.run(() => Reflect.apply(render, undefined, args)));
    if (expected !== undefined && rendering.hookCount !== expected) {
      throw new Error(
        `This render used ${rendering.hookCount} hooks, and the first used ${expected}. Call the same hooks in every render.`,
      );
    }
    const old = instance.holds;
    rendering.onRelease(() => old?.release());
    rendering.onCommit(() => Object.assign(instance, { holds, consumed }));
    return output;
  }

  private reconcile(parent: Instance, element: Element, items: readonly Child[], contexts: Contexts): void {
    const children = new Map<string, Instance>();
    const content: (Instance | string)[] = [];
    const repeats = new Map<string, number>();
    for (const [position, given] of placed(items)) {
      const item = shownFor(given);
      if (typeof item === "string") content.push(item);
      if (!(item instanceof Element)) continue;
      const { key, type } = contentOf(item);
      const name = `${key === undefined ? position : JSON.stringify(key)} ${typeNameOf(type)}`;
      // Siblings with one key are told apart by their order.
      const repeat = repeats.get(name) ?? 0;
      repeats.set(name, repeat + 1);
      const identity = `${repeat} ${name}`;
      const child = parent.children.get(identity) ?? this.create();
      children.set(identity, child);
      content.push(child);
      this.visit(child, item, contexts, true);
    }
    const gone = [...parent.children].filter(([identity]) => !children.has(identity));
    this.commits.push(() => Object.assign(parent, { element, children, content }));
    for (const [, child] of gone) this.releases.push(() => child.unmount());
  }

  private create(): Instance {
    const instance = new Instance(this.createId());
    this.rollbacks.push(() => instance.unmount());
    return instance;
  }
}
