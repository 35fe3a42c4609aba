import { clip, LIMITS } from "../models/limits.ts";
import type { Plain, WidgetChild } from "../models/widget-data.ts";
import type { Shown } from "../script/session.ts";
import type { Widget } from "../ui/widget.ts";
import { withHeldParts } from "./held-parts.ts";
import type { PostToPage } from "./protocol.ts";
import { WidgetEncoder } from "./widget-encoder.ts";

/** What the page last got of one panel. */
interface Sent {
  readonly widget: Widget;
  readonly version: number;
  readonly tree: readonly WidgetChild[];
  readonly text: string;
  readonly encoder: WidgetEncoder;
  /** The first error that the tree shows. */
  readonly problem: unknown;
}

/** Sends the page each widget's tree when it changes, and calls the handlers of the page's events. */
export class WidgetPublisher {
  readonly #session: Shown;
  readonly #post: PostToPage;
  readonly #sent: Map<string, Sent> = new Map();
  readonly #held: Set<string> = new Set();

  constructor(session: Shown, post: PostToPage) {
    this.#session = session;
    this.#post = post;
  }

  get sent(): ReadonlyMap<string, Sent> {
    return this.#sent;
  }

  /** The table or figure that a `WidgetSource` stands for now. */
  sourceNamed(name: string): unknown {
    for (const { encoder } of this.#sent.values()) {
      const source = encoder.sources.get(name);
      if (source !== undefined) return source.value;
    }
    return undefined;
  }

  /** The widget that shows a table or a figure. */
  widgetWith(source: string): Widget | undefined {
    return [...this.#sent.values()].find(({ encoder }) => encoder.sources.has(source))?.widget;
  }

  /** An event for an element that has gone since is dropped. */
  handle(id: string, name: string, args: readonly Plain[], onEnd: (error: Error | null) => void): void {
    for (const { encoder, widget } of this.#sent.values()) {
      const props = encoder.nodes.get(id)?.props ?? {};
      const handler = Object.hasOwn(props, name) ? props[name] : undefined;
      if (typeof handler === "function")
        this.#session.widgets.handle(widget, handler as (...args: unknown[]) => unknown, args, onEnd);
    }
  }

  /** Takes a panel's name, or the id of a part of one. The next `publish` sends what was held back. */
  hold(name: string, isHeld: boolean): void {
    if (isHeld) this.#held.add(name);
    if (isHeld || !this.#held.delete(name)) return;
    for (const [panel, sent] of this.#sent) {
      if (panel === name || sent.encoder.nodes.has(name)) this.#sent.set(panel, { ...sent, version: -1 });
    }
  }

  /** Takes the names of the panels that the page knows. */
  publish(panels: ReadonlySet<string>): void {
    const { byName } = this.#session.widgets;
    for (const name of this.#sent.keys()) {
      if (!panels.has(name) || !byName.has(name)) this.#sent.delete(name);
    }
    for (const [name, widget] of byName) {
      const sent = this.#sent.get(name);
      if (panels.has(name) && (sent?.widget !== widget || sent.version !== widget.version))
        this.#send(name, widget, sent);
    }
  }

  #send(panel: string, widget: Widget, sent: Sent | undefined): void {
    let encoder = new WidgetEncoder(sent?.encoder.sources ?? new Map());
    let children: WidgetChild[];
    let problem: unknown;
    const toasts = [...widget.host.toasts.values()];
    try {
      if (widget.error !== null) throw widget.error;
      children = encoder.children([...widget.output, ...toasts]);
      problem = [...encoder.nodes.values()].find(({ type }) => type === "error")?.props.message;
    } catch (error) {
      problem = error;
      const message = clip(this.#session.describeError(error), LIMITS.logText);
      encoder = new WidgetEncoder(new Map());
      children = [
        {
          type: "error",
          id: `error in ${panel}`.slice(0, LIMITS.name),
          props: { message },
          handlers: [],
          children: [],
        },
        ...encoder.children(toasts),
      ];
    }
    // A failure marks its tab, and so does not wait, nor does its end.
    const mayWait = sent?.widget === widget && problem === undefined && sent.problem === undefined;
    const tree = !mayWait
      ? children
      : this.#held.has(panel)
        ? sent.tree
        : withHeldParts(children, sent.tree, this.#held);
    const text = JSON.stringify(tree);
    this.#sent.set(panel, { widget, version: widget.version, tree, text, encoder, problem });
    if (text !== sent?.text) this.#post({ type: "widget", panel, children: tree });
  }
}
