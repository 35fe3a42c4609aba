import { arrange, INSPECTOR, type Occupant } from "./arrangement.ts";
import { DEFAULT_LAYOUT, type PanelLayout } from "./layout.ts";
import type { LayoutStore } from "./layout-store.ts";
import { type Place, type Size, type Stack, stackOf, stacksOf, tidy } from "./place.ts";

/** With "docking" the user arranges the panels. With "tabs" they share one stack, and with "fixed" they stay as they were left. */
export type BoardMode = "docking" | "tabs" | "fixed";

/** In pixels. In less, places that were chosen on a wide screen leave no room. */
const LEAST_PLACED_WIDTH: number = 640;

type LayoutOwner = Pick<LayoutStore, "layout" | "saveLayout">;

/** A run's panels as they stand in the script's layout at one moment, and the changes that a user can make. */
export class PanelBoard {
  readonly mode: BoardMode;
  /** The run's own, open or not. */
  readonly panels: readonly Occupant[];
  /** All that are open. */
  readonly place: Place | null;
  /** The stack that fills the area, if there is one. */
  readonly maximised: Stack | undefined;
  readonly #script: LayoutOwner;
  readonly #layout: PanelLayout;

  constructor(script: LayoutOwner, panels: readonly Occupant[], mode: BoardMode, size: Size) {
    const { layout } = script;
    this.#script = script;
    this.#layout = layout;
    this.mode = mode;
    this.panels = panels;
    const unclosed = [...panels, ...(mode === "fixed" ? [] : [INSPECTOR])].filter(({ name }) => this.isOpen(name));
    const open = mode === "fixed" && unclosed.length === 0 ? panels : unclosed;
    const places = mode === "fixed" && size.width < LEAST_PLACED_WIDTH ? null : layout.places;
    const isOneStack = mode === "fixed" && places === null && open.every(({ kind }) => kind === "widget");
    this.place =
      mode === "tabs" || isOneStack
        ? tidy({ share: 100, tabs: open.map(({ name }) => name) })
        : arrange(open, places, size);
    this.maximised = mode === "docking" ? stackOf(this.place, layout.maximised) : undefined;
  }

  /** What is drawn. */
  get shown(): Place | null {
    return this.maximised ?? this.place;
  }

  /** The panels that can be seen. */
  get fronts(): string[] {
    return stacksOf(this.shown).map((stack) => this.frontOf(stack));
  }

  frontOf({ tabs }: Stack): string {
    return this.#layout.chosenTabs.find((name) => tabs.includes(name)) ?? (tabs[0] as string);
  }

  isOpen(name: string): boolean {
    return name === INSPECTOR.name ? this.#layout.showsInspector : !this.#layout.closed.includes(name);
  }

  /** Opens a panel if need be, and brings it to the front. */
  reveal(name: string): void {
    if (!this.fronts.includes(name)) {
      const staysMaximised = this.mode !== "docking" || this.maximised?.tabs.includes(name);
      this.#script.saveLayout({
        ...(this.mode === "fixed" ? {} : this.#setOpen(name, true)),
        ...this.#choose(name),
        ...(staysMaximised ? {} : { maximised: null }),
      });
    }
  }

  close(name: string): void {
    const isMaximised = this.#script.layout.maximised === name;
    this.#script.saveLayout({ ...this.#setOpen(name, false), ...(isMaximised ? { maximised: null } : {}) });
  }

  toggleMaximised(name: string): void {
    this.#script.saveLayout({ maximised: this.maximised === undefined ? name : null });
  }

  /** `fronts` are the panels to show in their new stacks. */
  rearrange(places: Place | null, fronts: readonly string[]): void {
    this.#script.saveLayout({ places, maximised: null, ...this.#choose(...fronts) });
  }

  /** Each panel keeps its view, which it can reset for itself. */
  reset(): void {
    this.#script.saveLayout({ ...DEFAULT_LAYOUT, views: this.#script.layout.views });
  }

  #choose(...names: string[]): Partial<PanelLayout> {
    return { chosenTabs: [...new Set([...names, ...this.#script.layout.chosenTabs])] };
  }

  #setOpen(name: string, isOpen: boolean): Partial<PanelLayout> {
    const others = this.#script.layout.closed.filter((other) => other !== name);
    return name === INSPECTOR.name ? { showsInspector: isOpen } : { closed: isOpen ? others : [name, ...others] };
  }
}
