// Dragging and resizing, by dockview-core. This is the root of a lazily loaded chunk, and the only file that knows it.

import {
  createDockview,
  type DockviewApi,
  type DockviewGroupPanel,
  type IContentRenderer,
  type IHeaderActionsRenderer,
  type ITabRenderer,
  Orientation,
  type SerializedDockview,
} from "dockview-core";
import { render } from "lit";
import { titleOf } from "./arrangement.ts";
import styles from "./dock.css?inline";
import { namesOf, type Place, type Size, type Split, tidy } from "./place.ts";
import { type CurrentBoard, renderStackButtons, renderTabLabel, slotOf } from "./stack-parts.ts";

type GridNode = SerializedDockview["grid"]["root"];
type Direction = Split["direction"];

/** As `--gap`, in pixels. */
const GAP: number = 8;

/** The library keys plain objects by id, so an id is never a bare name such as `__proto__`. */
const idOf: (name: string) => string = slotOf;

function nameOf(id: string): string {
  return id.slice(idOf("").length);
}

function placeOf({ data, size }: GridNode, direction: Direction): Place {
  const share = size || 1;
  if (!Array.isArray(data)) {
    return { share, tabs: data.views.map(nameOf) };
  }
  return { share, direction, parts: data.map((part) => placeOf(part, direction === "row" ? "column" : "row")) };
}

function createContent(id: string): IContentRenderer {
  const element = document.createElement("slot");
  element.name = slotOf(nameOf(id));
  return { element, init: (): void => {} };
}

/** Draws a board with slots for its panels, and tells the board what the user does. It keeps no state of its own. */
export class Dock {
  readonly element: HTMLElement = document.createElement("div");
  readonly #board: CurrentBoard;
  readonly #api: DockviewApi;
  /** The JSON of the place that the library shows. */
  #drawn: string = "";
  #isDrawing: boolean = false;
  /** The library also reports the sizes that it sets itself, and those are not the user's arrangement. */
  #hasHeldSash: boolean = false;

  constructor(board: CurrentBoard) {
    this.#board = board;
    this.element.className = "dock";
    this.element.append(Object.assign(document.createElement("style"), { textContent: styles }));
    this.#api = createDockview(this.element, {
      theme: { name: "tickpad", className: "tickpad", gap: GAP, dndPanelOverlay: "content" },
      announcements: false,
      defaultTabComponent: "tab",
      disableAutoResizing: true,
      disableFloatingGroups: true,
      disableTabsOverflowList: true,
      scrollbars: "native",
      createComponent: ({ id }) => createContent(id),
      createTabComponent: ({ id }) => this.#createTab(id),
      createRightHeaderActionComponent: (group) => this.#createButtons(group),
    });
    this.#api.onDidMutateLayout(() => this.#report());
    this.#api.onDidLayoutChange(() => this.#hasHeldSash && this.#report());
    this.#api.onDidActivePanelChange(() => this.#reveal(this.#api.activePanel?.id));
    const onPointerDown = ({ target }: Event): void => {
      this.#hasHeldSash = (target as Element).matches(".dv-sash");
    };
    this.element.addEventListener("pointerdown", onPointerDown, { capture: true });
    this.element.addEventListener("keydown", (event) => this.#closeOnKey(event), { capture: true });
    // As in the site's other tab lists, the arrows choose a tab and do not only reach it.
    this.element.addEventListener("keydown", ({ key }) => {
      if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(key)) {
        this.#reveal(this.#focusedTabId);
      }
    });
  }

  draw(place: Place, size: Size): void {
    this.#isDrawing = true;
    try {
      this.#api.layout(size.width, size.height);
      if (JSON.stringify(place) !== this.#drawn) {
        this.#drawn = JSON.stringify(place);
        this.#hasHeldSash = false;
        this.#api.fromJSON(this.#serialise(place, size));
      }
      for (const panel of this.#board().fronts.map((name) => this.#api.getPanel(idOf(name)))) {
        if (panel?.group.activePanel !== panel) {
          panel?.api.setActive();
        }
      }
      // The element in the slot is the tab panel.
      for (const container of this.element.querySelectorAll(".dv-content-container")) {
        container.role = "group";
      }
    } finally {
      this.#isDrawing = false;
    }
  }

  dispose(): void {
    this.#isDrawing = true;
    this.#api.dispose();
  }

  get #focusedTabId(): string | undefined {
    return this.element.querySelector<HTMLElement>(".dv-tab:focus")?.dataset.tabPanelId;
  }

  /** The library would close the tab itself, and lose the focus with a stack's last. */
  #closeOnKey(event: KeyboardEvent): void {
    const id = this.#focusedTabId;
    if (id !== undefined && (event.key === "Delete" || event.key === "Backspace")) {
      event.stopPropagation();
      this.#board().close(nameOf(id));
    }
  }

  #reveal(id: string | undefined): void {
    if (id !== undefined && !this.#isDrawing) {
      this.#board().reveal(nameOf(id));
    }
  }

  #report(): void {
    if (this.#isDrawing) {
      return;
    }
    this.#hasHeldSash = false;
    const { root, orientation } = this.#api.toJSON().grid;
    const place = tidy(placeOf(root, orientation === Orientation.HORIZONTAL ? "row" : "column"));
    const fronts = this.#api.groups.flatMap(({ activePanel }) => (activePanel ? nameOf(activePanel.id) : []));
    this.#drawn = JSON.stringify(place);
    this.#board().rearrange(place, fronts);
  }

  #serialise(place: Place, whole: Size): SerializedDockview {
    let groups = 0;
    const nodeOf = (node: Place, room: Size, size: number): GridNode => {
      if ("tabs" in node) {
        const activeView = idOf(this.#board().frontOf(node));
        return { type: "leaf", size, data: { id: String(++groups), views: node.tabs.map(idOf), activeView } };
      }
      const length = node.direction === "row" ? "width" : "height";
      const sum = node.parts.reduce((total, { share }) => total + share, 0);
      const data = node.parts.map((part) => {
        const pixels = (room[length] * part.share) / sum;
        return nodeOf(part, { ...room, [length]: pixels }, pixels);
      });
      return { type: "branch", size, data };
    };
    const split: Split = "tabs" in place ? { share: 100, direction: "row", parts: [place] } : place;
    const isRow = split.direction === "row";
    const root = nodeOf(split, whole, isRow ? whole.height : whole.width);
    const panels = namesOf(place).map((name) => ({ id: idOf(name), contentComponent: "slot", title: titleOf(name) }));
    return {
      grid: { root, ...whole, orientation: isRow ? Orientation.HORIZONTAL : Orientation.VERTICAL },
      panels: Object.fromEntries(panels.map((panel) => [panel.id, panel])),
    };
  }

  #createTab(id: string): ITabRenderer {
    const element = document.createElement("div");
    return { element, init: () => void render(renderTabLabel(this.#board, nameOf(id)), element) };
  }

  #createButtons(group: DockviewGroupPanel): IHeaderActionsRenderer {
    const element = document.createElement("div");
    const update = (): void => {
      render(group.activePanel && renderStackButtons(this.#board, nameOf(group.activePanel.id)), element);
    };
    const listening = group.api.onDidActivePanelChange(update);
    return { element, init: update, dispose: () => listening.dispose() };
  }
}
