// A pop-up menu. It lives in the top layer, so no panel clips it and no tick draws it again.

import { innermostFocus, layerOf } from "./roots.ts";
import "./menu.css";
import { html, nothing, render, type TemplateResult } from "lit";

export interface MenuItem {
  readonly label: string;
  /** Makes the item a check box. */
  readonly checked?: boolean;
  /** Makes that a radio button. */
  readonly isExclusive?: boolean;
  readonly disabled?: boolean;
  /** The keys that do the same, shown beside the label. */
  readonly shortcut?: string;
  /** Draws a line above the item. */
  readonly startsGroup?: boolean;
  /** Lit content, before the label. */
  readonly icon?: unknown;
  /** Its tooltip. */
  readonly description?: string | undefined;
  /** Makes it a submenu, which opens in the place of its menu. */
  readonly items?: readonly MenuItem[] | undefined;
  /** Called when the menu has closed and the focus is back where it was. */
  readonly run?: () => void;
}

/** What a menu opens below, or a point of the window. */
export type MenuAnchor = Element | { readonly x: number; readonly y: number };

const WINDOW_MARGIN: number = 4;

let closeOpenMenu: (() => void) | null = null;

/** Joins lists of items, with a line between each two that are not empty. */
export function menuGroups(...groups: readonly (readonly MenuItem[])[]): MenuItem[] {
  return groups.flatMap((group) => group.map((item, index) => (index === 0 ? { ...item, startsGroup: true } : item)));
}

/** Shows a popover below its anchor, or above where there is no room, and always inside the window. */
export function showAt(popover: HTMLElement, anchor: MenuAnchor): void {
  popover.showPopover();
  const box = anchor instanceof Element ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y);
  const { width, height } = popover.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const top = box.bottom + height + WINDOW_MARGIN > clientHeight ? box.top - height : box.bottom;
  popover.style.left = `${Math.max(WINDOW_MARGIN, Math.min(box.left, clientWidth - width - WINDOW_MARGIN))}px`;
  popover.style.top = `${Math.max(WINDOW_MARGIN, top)}px`;
}

function renderItem(item: MenuItem, index: number, take: (item: MenuItem) => void): TemplateResult {
  const checkable = item.isExclusive ? "menuitemradio" : "menuitemcheckbox";
  return html`${item.startsGroup && index > 0 ? html`<hr>` : nothing}<button
    type="button"
    role=${item.checked === undefined ? "menuitem" : checkable}
    tabindex=${index === 0 ? 0 : -1}
    aria-checked=${item.checked ?? nothing}
    aria-disabled=${item.disabled ? "true" : nothing}
    @pointermove=${(event: Event) => (event.currentTarget as HTMLElement).focus()}
    aria-haspopup=${item.items ? "menu" : nothing}
    title=${item.description || nothing}
    @click=${() => item.disabled || take(item)}
  >${item.icon}<span>${item.label}</span>${item.shortcut ? html`<kbd aria-hidden="true">${item.shortcut}</kbd>` : nothing}</button>`;
}

/** The item that a key leads to. A letter leads to the next that starts with it. */
function itemFor(key: string, buttons: readonly HTMLElement[]): HTMLElement | undefined {
  const current = buttons.indexOf(innermostFocus() as HTMLElement);
  const places: Readonly<Record<string, number>> = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: -1 };
  const place = places[key];
  if (place !== undefined) {
    return buttons.at(place % buttons.length);
  }
  const onward = [...buttons.slice(current + 1), ...buttons.slice(0, current + 1)];
  return onward.find((button) => button.textContent.charAt(0).toLowerCase() === key.toLowerCase());
}

/** Opens a menu and moves the focus into it. `label` is its accessible name. A submenu has a way `back`. */
export function openMenu(own: readonly MenuItem[], anchor: MenuAnchor, label: string, back?: () => void): void {
  const items = back === undefined ? own : menuGroups([{ label: "‹ Back", run: back }], own);
  const opener = innermostFocus();
  const button = anchor instanceof Element && anchor.hasAttribute("aria-haspopup") ? anchor : null;
  const wasOpen = button?.ariaExpanded === "true";
  closeOpenMenu?.();
  if (wasOpen) {
    return;
  }
  const lifetime = new AbortController();
  const menu = Object.assign(document.createElement("div"), {
    className: "menu",
    // The browser would dismiss an automatic one on release of the mouse button that opened it.
    popover: "manual",
    role: "menu",
    ariaLabel: label,
  });
  const close = (): void => {
    if (menu.contains(innermostFocus()) && opener instanceof HTMLElement) {
      opener.focus({ preventScroll: true });
    }
    button?.setAttribute("aria-expanded", "false");
    closeOpenMenu = null;
    lifetime.abort();
    menu.remove();
  };
  const take = (item: MenuItem): void => {
    close();
    if (item.items === undefined) item.run?.();
    else openMenu(item.items, anchor, item.label, () => openMenu(own, anchor, label, back));
  };
  closeOpenMenu = close;
  render(
    items.map((item, index) => renderItem(item, index, take)),
    menu,
  );
  const buttons = [...menu.querySelectorAll("button")];
  const { signal } = lifetime;
  const onPointerDown = (event: Event): void => {
    if (!event.composedPath().some((target) => target === menu || target === button)) {
      close();
    }
  };
  addEventListener("pointerdown", onPointerDown, { capture: true, signal });
  addEventListener("resize", close, { signal });
  addEventListener("hashchange", close, { signal });
  menu.addEventListener("contextmenu", (event) => event.preventDefault());
  menu.addEventListener("keydown", (event) => {
    const target = itemFor(event.key, buttons);
    const current = items[buttons.indexOf(innermostFocus() as HTMLButtonElement)];
    const step = event.key === "ArrowLeft" ? back && items[0] : event.key === "ArrowRight" && current?.items && current;
    if (step && !step.disabled) {
      event.preventDefault();
      take(step);
    } else if (target !== undefined) {
      event.preventDefault();
      target.focus();
    } else if (event.key === "Escape" || event.key === "Tab") {
      event.preventDefault();
      close();
    }
  });
  layerOf(anchor instanceof Element ? anchor : opener).append(menu);
  showAt(menu, anchor);
  button?.setAttribute("aria-expanded", "true");
  buttons[back === undefined ? 0 : 1]?.focus();
}
