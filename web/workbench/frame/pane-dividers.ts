import { html, type TemplateResult } from "lit";
import { NARROW_SCREEN } from "../../shell/panels/narrow-screen.ts";
import { type Divider, renderDivider } from "../../views/elements/divider.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { OpenScript } from "../workspace/open-script.ts";

/** Where the editor ends and where the console begins, in percent of the workbench. */
type Places = readonly [editor: number, console: number];

const WIDE = { key: "#workbench", places: [42, 78] } as const;
const NARROW = { key: "#narrow workbench", places: [30, 82] } as const;

/** In percent. */
const LEAST_SHARE: number = 12;

function clamp(place: number, least: number): number {
  return Math.min(100 - LEAST_SHARE, Math.max(least, place));
}

/** The dividers of the editor and the console. It gives their places to its parent's grid. */
export class PaneDividers extends LightElement {
  declare script: OpenScript;

  readonly #lifetime: AbortController = new AbortController();
  /** Until they are saved. */
  #dragged: Places | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#lifetime.abort();
  }

  protected override firstUpdated(): void {
    const { signal } = this.#lifetime;
    this.script.addEventListener("layout", () => this.requestUpdate(), { signal });
    NARROW_SCREEN.addEventListener("change", () => this.requestUpdate(), { signal });
  }

  protected override render(): TemplateResult {
    const isNarrow = NARROW_SCREEN.matches;
    const { key, places } = isNarrow ? NARROW : WIDE;
    const saved = this.script.sharesOf(key);
    const [first = places[0], second = places[1]] = this.#dragged ?? saved ?? [];
    // In one column the panels lie between the two, and must keep some room.
    const editor = Math.min(clamp(first, LEAST_SHARE), isNarrow ? 100 - 2 * LEAST_SHARE : 100);
    const log = clamp(second, isNarrow ? editor + LEAST_SHARE : LEAST_SHARE);
    const whole = this.parentElement ?? this;
    whole.style.setProperty("--editor-end", `${editor}%`);
    whole.style.setProperty("--console-start", `${log}%`);
    const divider = (label: string, direction: Divider["direction"], index: 0 | 1): TemplateResult =>
      renderDivider({
        label,
        direction,
        whole,
        place: index === 0 ? editor : log,
        move: (place) => {
          const moved = clamp(place, LEAST_SHARE);
          this.#dragged = index === 0 ? [moved, log] : [editor, moved];
          this.requestUpdate();
        },
        settle: () => this.#save(key),
      });
    return html`${divider("Resize editor", isNarrow ? "column" : "row", 0)}${divider("Resize console", "column", 1)}`;
  }

  #save(key: string): void {
    if (this.#dragged !== null) {
      this.script.saveShares(key, this.#dragged);
      this.#dragged = null;
    }
  }
}

customElements.define("tp-pane-dividers", PaneDividers);
