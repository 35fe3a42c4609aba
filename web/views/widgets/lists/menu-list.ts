// Spectrum draws the menu. Its keys, presses and submenus are handled here: Spectrum's own keep a selection that the
// script could not control, and answer only some frames after the menu has opened.

import "@spectrum-web-components/menu/sp-menu-divider.js";
import "@spectrum-web-components/menu/sp-menu-group.js";
import "@spectrum-web-components/menu/sp-menu-item.js";
import "@spectrum-web-components/menu/sp-menu.js";
import type { MenuItem } from "@spectrum-web-components/menu";
import { html, nothing, type PropertyDeclarations } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { LightElement } from "../../elements/light-element.ts";
import { repeat } from "../../elements/repeat.ts";
import { dropPlacing } from "../popup/placement.ts";
import { renderOrExplain } from "../problem.ts";
import type { WidgetContext } from "../renderer.ts";
import { enabledKeys, type KeySelection } from "./key-selection.ts";
import { followLink, type Item, renderDescription, renderItemIcon, renderLabel } from "./list-items.ts";
import type { MenuEntry, MenuGroup } from "./menu-entries.ts";
import type { Opening } from "./opening.ts";
import { renderOpened, renderOpenedMark } from "./submenu.ts";
import { Typeahead } from "./typeahead.ts";

/** In milliseconds. The pointer may cross other items on its way to a submenu. */
const HOVER_DELAY: number = 200;

export interface MenuContent {
  readonly context: WidgetContext;
  readonly groups: readonly MenuGroup[];
  readonly label?: string;
  readonly selection?: KeySelection;
  /** What "all" stands for, if the menu shows only a part. */
  readonly allItems?: readonly Item[];
  onAction(item: Item): void;
}

class MenuList extends LightElement {
  static override properties: PropertyDeclarations = { content: { attribute: false }, opening: { attribute: false } };

  declare content: MenuContent;
  /** Undefined for a menu that is in no popup. */
  declare opening: Opening | undefined;

  readonly #typeahead: Typeahead = new Typeahead();
  /** The entry whose submenu or help is open. */
  #expanded: { readonly id: string; readonly focus: Opening["focus"] } | null = null;
  #hoverTimer: ReturnType<typeof setTimeout> | undefined;
  #hasTakenFocus: boolean = false;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.#hoverTimer);
  }

  get #isOpen(): boolean {
    return this.opening?.isOpen ?? true;
  }

  get #entries(): MenuEntry[] {
    return this.content.groups.flatMap(({ entries }) => entries);
  }

  /** One for each entry. */
  get #elements(): MenuItem[] {
    return [...this.querySelectorAll<MenuItem>(":scope > sp-menu sp-menu-item")];
  }

  protected override render(): unknown {
    if (!this.#isOpen || this.content.context.isStopped) {
      clearTimeout(this.#hoverTimer);
      this.#expanded = null;
    }
    // A closed submenu stays, since it keeps its selection.
    const opened = this.#entries.flatMap((entry) => (entry.opens ? [[entry, entry.opens] as const] : []));
    return renderOrExplain(
      "menu",
      () =>
        html`${this.#isOpen ? this.#renderMenu() : nothing}<div @pointerover=${() => clearTimeout(this.#hoverTimer)}>${repeat(
          opened,
          ([, node]) => node.id,
          ([entry, node]) => this.#renderOpened(entry, node),
        )}</div>`,
    );
  }

  protected override async updated(): Promise<void> {
    const wantsFocus = this.opening?.isOpen === true && this.opening.focus !== "none";
    const takesFocus = wantsFocus && !this.#hasTakenFocus;
    this.#hasTakenFocus = wantsFocus;
    if (takesFocus) {
      const enabled = this.#elements.filter(({ disabled }) => !disabled);
      const element = enabled.find(({ selected }) => selected) ?? enabled.at(this.opening?.focus === "last" ? -1 : 0);
      await element?.updateComplete;
      element?.focus();
    }
  }

  #renderMenu(): unknown {
    const { groups, label, selection } = this.content;
    const mode = selection?.mode ?? "none";
    // Spectrum gives an item its role once.
    return keyed(
      mode,
      html`<sp-menu
        label=${label || this.opening?.label || "Menu"}
        selects=${mode === "none" ? nothing : mode}
        @keydown=${{ capture: true, handleEvent: (event: KeyboardEvent) => this.#onKeyDown(event) }}
      >${groups.map((group, position) => this.#renderGroup(group, position))}</sp-menu>`,
    );
  }

  #renderGroup({ title, entries }: MenuGroup, position: number): unknown {
    const items = repeat(
      entries,
      ({ id }) => id,
      (entry) => this.#renderEntry(entry),
    );
    const selects = (this.content.selection?.mode ?? "none") !== "none";
    const header = title ? html`<span slot="header">${title}</span>` : nothing;
    return html`${position > 0 ? html`<sp-menu-divider size="s"></sp-menu-divider>` : nothing}${
      title === null
        ? items
        : html`<sp-menu-group selects=${selects ? "inherit" : nothing}>${header}${items}</sp-menu-group>`
    }`;
  }

  #renderEntry(entry: MenuEntry): unknown {
    const { context, selection } = this.content;
    const { id, opens } = entry;
    return html`<sp-menu-item
      tabindex="-1"
      value=${`key-${id}`}
      aria-haspopup=${opens?.type ?? nothing}
      aria-expanded=${opens === undefined ? nothing : this.#expanded?.id === id}
      .selected=${live(opens === undefined && selection?.has(entry) === true)}
      ?disabled=${entry.isDisabled}
      @click=${(event: MouseEvent) => this.#choose(entry, event)}
      @pointerenter=${(event: PointerEvent) => this.#onHover(entry, event)}
      @pointerleave=${() => clearTimeout(this.#hoverTimer)}
    >${renderItemIcon(entry)}${renderLabel(entry, context)}${renderDescription(entry, context)}${renderOpenedMark(opens)}</sp-menu-item>`;
  }

  #renderOpened({ id, text }: MenuEntry, node: WidgetNode): unknown {
    const collapse = (): void => {
      if (this.#expanded?.id === id) {
        this.#expand(null);
      }
    };
    return renderOpened(node, this.content.context, {
      isOpen: this.#expanded?.id === id,
      placing: dropPlacing("right", "start", true),
      closeOnSelect: this.opening?.closeOnSelect,
      focus: this.#expanded?.focus ?? "none",
      isSubmenu: true,
      label: text,
      trigger: () => this.#elements[this.#entries.findIndex((entry) => entry.id === id)] ?? null,
      close: collapse,
      closeAll: () => (this.opening === undefined ? collapse() : this.opening.closeAll()),
    });
  }

  #expand(entry: MenuEntry | null, focus: Opening["focus"] = "first"): void {
    clearTimeout(this.#hoverTimer);
    this.#expanded = entry && { id: entry.id, focus };
    this.requestUpdate();
  }

  #onHover(entry: MenuEntry, { pointerType }: PointerEvent): void {
    clearTimeout(this.#hoverTimer);
    if (pointerType === "mouse" && this.#expanded?.id !== entry.id) {
      const opens = entry.opens?.type === "menu" && !entry.isDisabled;
      this.#hoverTimer = setTimeout(() => this.#expand(opens ? entry : null, "none"), HOVER_DELAY);
    }
  }

  #choose(entry: MenuEntry, event: MouseEvent | KeyboardEvent): void {
    event.stopPropagation();
    if (entry.isDisabled) {
      return;
    }
    if (entry.opens !== undefined) {
      this.#expand(entry);
      return;
    }
    const { selection, allItems = this.#entries.filter(({ opens }) => opens === undefined) } = this.content;
    if (entry.link === null) {
      selection?.toggle(entry, enabledKeys(allItems));
    }
    this.content.onAction(entry);
    followLink(entry, event);
    if (this.opening?.closeOnSelect ?? (selection?.mode !== "multiple" || entry.link !== null)) {
      this.opening?.closeAll();
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Tab") {
      event.stopPropagation();
      // The focus goes back to the trigger first, and the browser then moves it on.
      this.opening?.closeAll();
    } else if (this.#answer(event)) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  /** Whether the key means anything here. */
  #answer(event: KeyboardEvent): boolean {
    const { key } = event;
    const [entries, elements] = [this.#entries, this.#elements];
    const position = elements.findIndex((element) => event.composedPath().includes(element));
    const entry = entries[position];
    if (key === "Enter" || key === " " || (key === "ArrowRight" && entry?.opens !== undefined)) {
      // The key that opened the menu may still be down.
      if (entry !== undefined && !event.repeat) {
        this.#choose(entry, event);
      }
    } else if (key === "Escape" && this.#expanded !== null) {
      this.#expand(null);
    } else if (key === "Escape" || (key === "ArrowLeft" && this.opening?.isSubmenu === true)) {
      this.opening?.close();
      return this.opening !== undefined;
    } else {
      const target = this.#positionFor(event, position);
      if (target === undefined) {
        return key.startsWith("Arrow");
      }
      this.#expand(null);
      elements[target]?.focus();
    }
    return true;
  }

  #positionFor(event: KeyboardEvent, current: number): number | undefined {
    const texts = this.#entries.map(({ text, isDisabled }) => (isDisabled ? null : text));
    const enabled = texts.flatMap((text, position) => (text === null ? [] : position));
    switch (event.key) {
      case "ArrowDown":
        return enabled.find((position) => position > current) ?? enabled[0];
      case "ArrowUp":
        return enabled.findLast((position) => position < current) ?? enabled.at(-1);
      case "Home":
        return enabled[0];
      case "End":
        return enabled.at(-1);
      default:
        return this.#typeahead.find(event, texts, current);
    }
  }
}

customElements.define("tp-menu-list", MenuList);

export function renderMenuList(content: MenuContent, opening: Opening | undefined): unknown {
  return html`<tp-menu-list .content=${content} .opening=${opening}></tp-menu-list>`;
}
