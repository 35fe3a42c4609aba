import { html } from "lit";
import { html as staticHtml } from "lit/static-html.js";
import type { Plain, WidgetNode } from "../../../models/widget-data.ts";
import { repeat } from "../../elements/repeat.ts";
import { idOfKey } from "../controls/choices.ts";
import { Control } from "../controls/control.ts";
import { InputValue } from "../controls/input-value.ts";
import { headingTagOf, renderBox } from "../controls/layout.ts";
import { childrenOf, isNodeOf, listOf } from "../controls/props.ts";
import { styleOf } from "../controls/style.ts";
import { renderOrExplain } from "../problem.ts";

let foldCount: number = 0;

/** A title and what it hides, or several. */
abstract class Folding extends Control {
  protected readonly expanded: InputValue = new InputValue({
    send: (value) => this.call("onExpandedChange", value),
    refresh: () => this.requestUpdate(),
    isInUse: () => false,
  });

  readonly #id: string = `fold-${++foldCount}`;
  #isControlled: boolean = false;

  protected receive(given: Plain | undefined, byDefault: Plain | undefined): void {
    this.#isControlled = given !== undefined;
    this.expanded.receive(given, byDefault, this.hasMoved ? "ifNewDefault" : "never");
  }

  /** What is folded stays on the page, so its inputs keep their values and their forms submit them. */
  protected renderFold(node: WidgetNode, isExpanded: boolean, toggle: () => void): unknown {
    const { context, props } = this;
    const [first = "", ...rest] = childrenOf(node);
    const title = isNodeOf("disclosureTitle", first) ? first : { props: {}, children: [first] };
    const tag = headingTagOf(title.props);
    const id = `${this.#id}-${node.id}`;
    const isDisabled = props.isDisabled || node.props.isDisabled || (context.isStopped && this.#isControlled);
    const [only] = rest;
    const panel = rest.length === 1 && only !== undefined && isNodeOf("disclosurePanel", only) ? only : undefined;
    return staticHtml`
      <${tag} class="ui-fold-title" ?data-quiet=${props.isQuiet === true || node.props.isQuiet === true} style=${styleOf(title.props)}>
        <button type="button" aria-expanded=${isExpanded} aria-controls=${id} ?disabled=${Boolean(isDisabled)} @click=${toggle}>
          <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="m6 3.5 4.5 4.5L6 12.5"></path></svg>
          ${context.renderChildren(title.children)}
        </button>
      </${tag}>
      <div id=${id} class="ui-fold-panel" ?hidden=${!isExpanded}>
        ${renderBox(panel ?? { ...node, type: "content", props: {}, children: rest }, context, "ui-content", {})}
      </div>
    `;
  }
}

export class Disclosure extends Folding {
  protected override renderControl(): unknown {
    this.receive(this.props.isExpanded, this.props.defaultExpanded);
    const isExpanded = this.expanded.current === true;
    return this.renderFold(this.node, isExpanded, () => this.expanded.set(!isExpanded));
  }
}

export class Accordion extends Folding {
  protected override renderControl(): unknown {
    const { props, context } = this;
    this.receive(props.expandedKeys, props.defaultExpandedKeys);
    const allowsMany = props.allowsMultipleExpanded === true;
    const children = childrenOf(this.node);
    const folds = children.filter((child) => isNodeOf("disclosure", child));
    const keyOf = (fold: WidgetNode): Plain => fold.props.id ?? fold.props.key ?? folds.indexOf(fold);
    const wanted = listOf(this.expanded.current).map(idOfKey);
    const open = folds.filter((fold) => wanted.includes(idOfKey(keyOf(fold)))).slice(0, allowsMany ? undefined : 1);
    const toggle = (pressed: WidgetNode): void => {
      const isChanged = (fold: WidgetNode): boolean => fold === pressed || (!allowsMany && open.includes(fold));
      this.expanded.set(folds.filter((fold) => open.includes(fold) !== isChanged(fold)).map(keyOf));
      for (const fold of folds.filter(isChanged)) context.emit(fold, "onExpandedChange", !open.includes(fold));
    };
    const renderFold = (fold: WidgetNode): unknown =>
      html`<div class="ui-fold" style=${styleOf(fold.props)}>${this.renderFold(fold, open.includes(fold), () => toggle(fold))}</div>`;
    return repeat(
      children,
      (child, position) => `${typeof child === "string" ? position : `#${child.id}`}`,
      (child) =>
        isNodeOf("disclosure", child)
          ? renderOrExplain("disclosure", () => renderFold(child))
          : context.renderChildren([child]),
    );
  }
}
