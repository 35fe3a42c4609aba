import "@spectrum-web-components/tabs/sp-tab.js";
import "@spectrum-web-components/tabs/sp-tabs.js";
import type { Tabs as SpectrumTabs } from "@spectrum-web-components/tabs";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Plain, WidgetChild, WidgetNode } from "../../../models/widget-data.ts";
import { TABS_CHOICES } from "../../../ui/components/catalogue.ts";
import { repeat } from "../../elements/repeat.ts";
import { idOfKey } from "./choices.ts";
import { Control } from "./control.ts";
import { renderIcon } from "./icon.ts";
import { InputValue } from "./input-value.ts";
import { childrenOf, choiceOf, contentText, isNodeOf, listOf, type NodeProps, nodesOf, propText } from "./props.ts";
import { styleOf } from "./style.ts";

interface Page {
  readonly key: Plain;
  readonly icon: NodeProps | undefined;
  readonly title: readonly WidgetChild[];
  readonly content: readonly WidgetChild[];
}

function pageOfTab({ props, children }: WidgetNode, position: number): Page {
  const key = props.key ?? props.title ?? position;
  const icon = props.icon ? { name: props.icon } : undefined;
  return { key, icon, title: [propText(props.title ?? key)], content: children };
}

/** Items that have no keys are paired by their positions. */
function pagesOfItems(list: WidgetNode | undefined, panels: WidgetNode | undefined): Page[] {
  if (list === undefined || panels === undefined) throw new Error("ui.tabList and ui.tabPanels need each other.");
  const itemsOf = (node: WidgetNode): WidgetNode[] => nodesOf("item", childrenOf(node));
  const contents = new Map(itemsOf(panels).map((item, position) => [idOfKey(item.props.key ?? position), item]));
  return itemsOf(list).map((item, position) => {
    const key = item.props.key ?? position;
    const content = contents.get(idOfKey(key))?.children;
    if (content === undefined) throw new Error(`ui.tabPanels has no item with the key ${JSON.stringify(key)}.`);
    const children = childrenOf(item);
    const title = children.filter((child) => !isNodeOf("icon", child));
    const icon = nodesOf("icon", children)[0]?.props;
    return { key, icon, title: title.length > 0 ? title : [propText(item.props.textValue)], content };
  });
}

/** Only the selected tab's content is on the page, so a grid behind another tab costs nothing. */
export class Tabs extends Control {
  readonly #selection: InputValue = new InputValue({
    send: (key) => {
      this.call("onChange", key);
      this.call("onSelectionChange", key);
    },
    refresh: () => this.requestUpdate(),
    isInUse: () => false,
  });

  protected override renderControl(): unknown {
    const { props, context } = this;
    this.#selection.receive(props.selectedKey, props.defaultSelectedKey, this.hasMoved ? "ifNewDefault" : "never");
    const disabled = listOf(props.disabledKeys).map(idOfKey);
    const children = childrenOf(this.node);
    const [[list], [panels]] = [nodesOf("tabList", children), nodesOf("tabPanels", children)];
    const pages = nodesOf("tab", children).map(pageOfTab);
    if (list !== undefined || panels !== undefined) {
      if (pages.length > 0) throw new Error("it takes either ui.tab, or ui.tabList and ui.tabPanels.");
      pages.push(...pagesOfItems(list, panels));
    }
    const tabs = pages.map((page) => ({
      ...page,
      id: idOfKey(page.key),
      isDisabled: disabled.includes(idOfKey(page.key)),
    }));
    const selected =
      tabs.find(({ id }) => id === idOfKey(this.#selection.current)) ?? tabs.find(({ isDisabled }) => !isDisabled);
    const choose = (event: Event): void => {
      const tab = tabs.find(({ id }) => id === (event.currentTarget as SpectrumTabs).selected);
      if (tab !== undefined && tab !== selected) {
        this.#selection.set(tab.key);
      }
    };
    const comesLast = list !== undefined && panels !== undefined && children.indexOf(list) > children.indexOf(panels);
    return html`
      <sp-tabs
        direction=${choiceOf(props, "orientation", TABS_CHOICES)}
        ?emphasized=${props.isEmphasized !== false}
        ?compact=${choiceOf(props, "density", TABS_CHOICES) === "compact"}
        ?quiet=${props.isQuiet === true}
        ?auto=${choiceOf(props, "keyboardActivation", TABS_CHOICES) === "automatic"}
        .label=${propText(list?.props["aria-label"] ?? props["aria-label"])}
        .selected=${live(selected?.id ?? "")}
        ?disabled=${props.isDisabled === true || context.isStopped}
        style=${styleOf({ order: comesLast ? 1 : null, ...list?.props })}
        @change=${choose}
      >${repeat(
        tabs,
        ({ id }) => id,
        ({ id, icon, title, isDisabled }) =>
          html`<sp-tab value=${id} ?disabled=${isDisabled}
            >${icon ? renderIcon(icon, "icon") : nothing}${context.renderChildren(title, true)}</sp-tab>`,
      )}</sp-tabs>
      ${context.renderChildren(children.filter((child) => isNodeOf("error", child)))}
      ${keyed(
        selected?.id,
        html`<div class="ui-tab" role="tabpanel" aria-label=${contentText(selected?.title ?? [])} style=${styleOf(panels?.props ?? {})}>
          ${context.renderChildren(selected?.content ?? [])}
        </div>`,
      )}
    `;
  }
}
