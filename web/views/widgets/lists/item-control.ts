import type { Plain } from "../../../models/widget-data.ts";
import { Control } from "../controls/control.ts";
import { propText, slotOf } from "../controls/props.ts";
import { openOwnerOf } from "../popup/open-state.ts";
import { KeySelection, type SelectionMode } from "./key-selection.ts";
import { MenuOpener, moreButtonIn } from "./menu-opener.ts";

/** A control that holds items. */
export abstract class ItemControl extends Control {
  protected get label(): string {
    return propText(this.props["aria-label"]);
  }

  protected createSelection(defaultMode?: SelectionMode): KeySelection {
    const call = (handler: string, keys: Plain): void => this.call(handler, keys);
    return new KeySelection({ call, refresh: () => this.requestUpdate() }, defaultMode);
  }

  protected createOpener(trigger: () => HTMLElement | null = () => moreButtonIn(this)): MenuOpener {
    return new MenuOpener(openOwnerOf(this), trigger);
  }

  protected renderEmptyState(fallback: string = ""): unknown {
    const slot = slotOf(this.node, "renderEmptyState");
    const hasSlot = Object.hasOwn(this.node.slots ?? {}, "renderEmptyState");
    return this.context.renderChildren(hasSlot ? slot : [propText(this.props.renderEmptyState) || fallback]);
  }
}
