import { isFigure } from "../api/figure/figure-registry.ts";
import { clipStall, LIMITS } from "../models/limits.ts";
import type { PanelValue } from "../models/query/live-queries.ts";
import { describeTabular, isTabular } from "../models/query/tabular.ts";
import type { Shown } from "../script/session.ts";
import type { Panel, PostToPage } from "./protocol.ts";

function opensPanel(name: string): boolean {
  return !name.startsWith("_") && name.length <= LIMITS.name;
}

/** A variable's value is its table, or null if it is a widget. */
function describePanel(name: string, value: PanelValue): Panel {
  if (value === null) return { name, kind: "widget", columns: [], ticking: false };
  return { name, kind: "table", ...describeTabular(value) };
}

/** Tells the page which variables are panels, and which feeds are not connected. */
export class PanelPublisher {
  readonly #session: Shown;
  readonly #post: PostToPage;
  #tables: Map<string, PanelValue> = new Map();
  #sentPanels: string = "[]";
  #sentStalls: string = "[]";
  #hasWarned: boolean = false;

  constructor(session: Shown, post: PostToPage) {
    this.#session = session;
    this.#post = post;
  }

  /** The names of the panels, as last sent. */
  get names(): ReadonlySet<string> {
    return new Set(this.#tables.keys());
  }

  /** A panel's value, as last sent. */
  valueNamed(name: string): PanelValue | undefined {
    return this.#tables.get(name);
  }

  /** Sends the feeds that are not connected, if they have changed. */
  publishStalls(): void {
    const stalls = this.#session.engine.stalls.all.slice(0, LIMITS.stalls).map(clipStall);
    const text = JSON.stringify(stalls);
    if (text !== this.#sentStalls) this.#post({ type: "stalls", stalls });
    this.#sentStalls = text;
  }

  /** Sends the list of panels, if it has changed. A new table of the same shape leaves the list as it is. */
  publishPanels(): void {
    const tables = new Map<string, PanelValue>();
    for (const [name, value] of this.#session.variables) {
      const isShown = isTabular(value) || this.#session.widgets.byName.has(name);
      if (!isShown || !opensPanel(name)) continue;
      if (tables.size < LIMITS.panels) {
        tables.set(name, isTabular(value) ? value : null);
      } else if (!this.#hasWarned) {
        this.#hasWarned = true;
        const text = `A script can have ${LIMITS.panels} panels at most, so "${name}" and later variables have none. A name that starts with _ takes no panel.`;
        this.#session.engine.host.log("warn", text);
      }
    }
    const reassigned = [...tables.keys()].filter((name) => tables.get(name) !== this.#tables.get(name));
    if (reassigned.length === 0 && tables.size === this.#tables.size) {
      return;
    }
    this.#tables = tables;
    const panels = this.#elementsFirst(Array.from(tables, ([name, table]) => describePanel(name, table)));
    const text = JSON.stringify(panels);
    if (text !== this.#sentPanels) {
      this.#sentPanels = text;
      this.#post({ type: "panels", panels });
    }
  }

  /** The first tab is in front, and a figure is declared before the app that shows it. Tables keep their places. */
  #elementsFirst(panels: readonly Panel[]): Panel[] {
    const rank = ({ name }: Panel): number => Number(isFigure(this.#session.variables.get(name)));
    const widgets = panels.filter(({ kind }) => kind === "widget").sort((a, b) => rank(a) - rank(b));
    return panels.map((panel) => (panel.kind === "widget" ? (widgets.shift() as Panel) : panel));
  }
}
