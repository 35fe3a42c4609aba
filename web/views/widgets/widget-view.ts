import { renderFrozen } from "../elements/liveness.ts";
import "../elements/theme.ts";
import "./widget-view.css";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import type { ComponentName } from "../../ui/components/catalogue.ts";
import { LightElement } from "../elements/light-element.ts";
import { repeat } from "../elements/repeat.ts";
import { isDark, THEME_EVENTS } from "../elements/theme.ts";
import { CONTROL_RENDERERS } from "./control-renderers.ts";
import { noteActor } from "./controls/last-actor.ts";
import { isNodeOf, nodesOf } from "./controls/props.ts";
import { arrangeRoot } from "./dashboard-layout.ts";
import { DATA_RENDERERS } from "./data-renderers.ts";
import { FIGURE_RENDERERS } from "./figure-renderers.ts";
import { isFilling } from "./filling.ts";
import { withoutWrongProps } from "./later-props.ts";
import { renderOrExplain, renderProblem } from "./problem.ts";
import type { SplitStore, TreeSource, WidgetContext, WidgetRenderer } from "./renderer.ts";
import { renderThemed } from "./spectrum-theme.ts";
import { excessOf } from "./tree-size.ts";

/** The allow-list. It is a map so that no type can name something that every object has. */
const RENDERERS: ReadonlyMap<string, WidgetRenderer> = new Map(
  Object.entries({ ...CONTROL_RENDERERS, ...DATA_RENDERERS, ...FIGURE_RENDERERS } satisfies Record<
    ComponentName | "error" | "figure",
    WidgetRenderer
  >),
);

function renderNode(node: WidgetNode, context: WidgetContext): unknown {
  const renderer = RENDERERS.get(node.type);
  if (renderer === undefined) {
    return renderProblem(`There is no component named "${node.type}".`);
  }
  return keyed(
    node.type,
    renderOrExplain(node.type, () => renderer(node, context)),
  );
}

function toastListOf(toasts: readonly WidgetNode[]): WidgetNode {
  return { type: "toasts", id: "", props: {}, handlers: [], children: toasts };
}

/** A key for each child. Lit needs them distinct, and the worker's ids are not trusted to be. */
function keysOf(children: readonly WidgetChild[]): string[] {
  const counts = new Map<string, number>();
  return children.map((child) => {
    const name = typeof child === "string" ? "" : `#${child.id}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return `${count}${name}`;
  });
}

let contextCount: number = 0;

function createContext({ source, splits, panel, hasEditor = false }: WidgetView): WidgetContext {
  const warned = new Set<string>();
  const context: WidgetContext = {
    source,
    splits,
    panel,
    hasEditor,
    scope: String(++contextCount),
    get isStopped(): boolean {
      return source.isStopped;
    },
    warnOfProp(type, name, { message }): void {
      const subject = `ui.${type} ignores its ${name}`;
      if (!warned.has(subject)) source.warn(`In ${panel}, ${subject}: ${message}`);
      warned.add(subject);
    },
    emit(node, handler, ...args): void {
      if (node.handlers.includes(handler)) {
        noteActor(node);
        source.callHandler(node.id, handler, args);
      }
    },
    renderChildren(children, isBare = false): unknown {
      const keys = keysOf(children);
      return repeat(
        children,
        (_child, position) => keys[position],
        (child) =>
          typeof child !== "string" ? renderNode(child, context) : isBare ? child : html`<span>${child}</span>`,
      );
    },
  };
  return context;
}

/** The content of one panel that holds a `ui` element or a figure. */
export class WidgetView extends LightElement {
  /** All are set once: another source or another panel gets another view. */
  declare source: TreeSource;
  declare splits: SplitStore;
  declare panel: string;
  declare hasEditor: boolean | undefined;

  #context: WidgetContext | null = null;
  #stopListening: (() => void) | null = null;
  /** The source's last tree, and what is drawn for it. */
  #given: readonly WidgetChild[] | undefined;
  #usable: readonly WidgetChild[] = [];

  readonly #refresh: () => void = () => this.requestUpdate();

  readonly #listenIfSeen: () => void = () => {
    const isSeen = !document.hidden && this.getClientRects().length > 0;
    if (isSeen === (this.#stopListening !== null)) return;
    this.#stopListening?.();
    this.#stopListening = isSeen ? this.source.watchWidget(this.panel, this.#refresh) : null;
    this.requestUpdate();
  };
  readonly #resizes: ResizeObserver = new ResizeObserver(this.#listenIfSeen);

  override connectedCallback(): void {
    super.connectedCallback();
    this.source.addEventListener("change", this.#refresh);
    THEME_EVENTS.addEventListener("change", this.#refresh);
    document.addEventListener("visibilitychange", this.#listenIfSeen);
    this.#resizes.observe(this);
    this.#listenIfSeen();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.source.removeEventListener("change", this.#refresh);
    THEME_EVENTS.removeEventListener("change", this.#refresh);
    document.removeEventListener("visibilitychange", this.#listenIfSeen);
    this.#resizes.disconnect();
    this.#stopListening?.();
    this.#stopListening = null;
  }

  protected override render(): unknown {
    this.#context ??= createContext(this);
    const tree = this.source.widget(this.panel);
    const excess = excessOf(tree);
    if (tree !== this.#given) this.#usable = excess === null ? withoutWrongProps(tree, this.#context.warnOfProp) : [];
    this.#given = tree;
    const children = arrangeRoot(this.#usable.filter((child) => !isNodeOf("toast", child)));
    const toasts = nodesOf("toast", tree);
    const toastList = toasts.length === 0 ? nothing : renderNode(toastListOf(toasts), this.#context);
    const fills = children.length === 1 && children.every(isFilling);
    const content = excess === null ? this.#context.renderChildren(children) : renderProblem(excess);
    const { isStopped } = this.#context;
    // A grid says so itself.
    const saysStopped = isStopped && !(fills && children.every((child) => isNodeOf("table", child)));
    this.dataset.scope ??= this.#context.scope;
    this.toggleAttribute("data-stopped", isStopped);
    return html`
      ${renderThemed(html`<div class="widget-content ${fills ? "fill" : ""}" tabindex=${isStopped && !fills ? 0 : nothing}>${content}</div>${toastList}`, isDark(this))}
      ${saysStopped ? html`<div class="frozen">${renderFrozen(this.source.heldSince(this.panel))}</div>` : nothing}
    `;
  }
}

customElements.define("tp-widget", WidgetView);
