import type { PropertyDeclarations } from "lit";
import { html, unsafeStatic } from "lit/static-html.js";
import type { Plain, WidgetNode } from "../../../models/widget-data.ts";
import { LightElement } from "../../elements/light-element.ts";
import { holdsFilling } from "../filling.ts";
import { renderOrExplain } from "../problem.ts";
import type { WidgetContext, WidgetRenderer } from "../renderer.ts";
import type { NodeProps } from "./props.ts";
import { styleOf } from "./style.ts";

/** The element of a node that has state on the page. It lasts for as long as the node keeps its id. */
export abstract class Control extends LightElement {
  static override properties: PropertyDeclarations = {
    // What is inside may depend on the run, which changes in place.
    node: { attribute: false, hasChanged: (): boolean => true },
  };

  declare node: WidgetNode;
  declare context: WidgetContext;

  /** Whether this update is the first since the params of the route around it changed. */
  protected hasMoved: boolean = false;

  #visit: Plain | undefined;

  protected get props(): NodeProps {
    return this.node.props;
  }

  protected call(handler: string, ...args: Plain[]): void {
    this.context.emit(this.node, handler, ...args);
  }

  protected abstract renderControl(): unknown;

  protected override willUpdate(): void {
    this.hasMoved = this.hasUpdated && this.props.visit !== this.#visit;
    this.#visit = this.props.visit;
  }

  protected override render(): unknown {
    return renderOrExplain(this.node.type, () => this.renderControl());
  }
}

/** Registers a control's element, and gives the renderer that places one. */
export function defineControl(name: `tp-${string}`, type: new () => Control): WidgetRenderer {
  customElements.define(name, type);
  const tag = unsafeStatic(name);
  return (node, context) =>
    html`<${tag} .context=${context} .node=${node} ?data-grows=${holdsFilling(node)} style=${styleOf(node.props)}></${tag}>`;
}
