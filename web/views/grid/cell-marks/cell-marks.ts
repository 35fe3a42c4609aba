// Draws bars, heat and sparklines in a grid's cells. It loads when a viewport first has one.

import "./cell-marks.css";
import { html, type TemplateResult } from "lit";
import type { CellStyle } from "../../../formula/format/style.ts";
import type { ColumnMarks } from "../../../models/grid/cell-marks.ts";
import type { ViewportContent } from "../../../models/grid/grid-data.ts";
import { renderSparkline } from "../../elements/sparkline.ts";
import { isDark } from "../../elements/theme.ts";
import { hexOf } from "../cell-colors.ts";
import { charactersOf, type PlacedColumn } from "../column-layout.ts";
import type { GridModel } from "../grid-model.ts";
import { renderBar } from "./data-bar.ts";
import { heatColor } from "./gradients.ts";

/** The room that a column starts with for a bar or a sparkline. */
const MARK_CHARACTERS: number = 12;

export class CellMarks {
  #content: ViewportContent | null = null;
  #byColumn: Map<string, ColumnMarks[]> = new Map();
  /** The longest text that each column has had beside a mark, so that its marks line up and stay put. */
  readonly #textCharacters: Map<string, number> = new Map();
  #theme: "light" | "dark" = "light";

  constructor(private readonly grid: GridModel) {}

  /** Call it before each drawing. */
  take(content: ViewportContent | null): void {
    const { host, layout } = this.grid;
    this.#theme = isDark(host) ? "dark" : "light";
    if (content === this.#content) return;
    this.#content = content;
    this.#byColumn = new Map();
    for (const marks of content?.notes?.marks ?? []) {
      const { column, look } = marks;
      this.#byColumn.set(column, [...(this.#byColumn.get(column) ?? []), marks]);
      if (look.kind !== "bar" && look.kind !== "line") continue;
      const texts = content?.cells[content.columns.indexOf(column)] ?? [];
      const characters = Math.max(
        this.#textCharacters.get(column) ?? 0,
        ...texts.map((text) => charactersOf(text ?? "null")),
      );
      this.#textCharacters.set(column, characters);
      const beside = look.kind === "line" || look.placement === "beside" ? characters + 1 : 0;
      layout.fit({ columns: [column], cells: [["0".repeat(beside + MARK_CHARACTERS)]] });
    }
  }

  /** Such a column does not flash, which would falsify its colours. */
  has(column: string): boolean {
    return this.#byColumn.has(column);
  }

  /** A cell's colours with its heat. `down` counts from the viewport's first row. */
  styleAt(column: string, down: number, plain: CellStyle | undefined): CellStyle | undefined {
    let style = plain;
    for (const { look, rows } of this.#byColumn.get(column) ?? []) {
      const place = rows[down]?.[0];
      if ((look.kind !== "background" && look.kind !== "text") || typeof place !== "number") continue;
      style = {
        background: null,
        text: null,
        ...style,
        [look.kind]: heatColor(look, place, this.#theme),
        isPair: false,
      };
    }
    return style;
  }

  /** Undefined for a cell that has only its text. A text that a mark replaces is still there for a screen reader. */
  renderAt({ name, type }: PlacedColumn, down: number, text: string | null | undefined): TemplateResult | undefined {
    const around = (placement: string, mark: TemplateResult): TemplateResult =>
      html`<span class="marked ${placement}"><span style="--characters:${this.#textCharacters.get(name)}">${text === null ? "null" : text}</span>${mark}</span>`;
    for (const { look, rows } of this.#byColumn.get(name) ?? []) {
      const numbers = rows[down];
      if (numbers && look.kind === "bar") return around(look.placement, renderBar(look, numbers));
      if (!numbers || look.kind !== "line") continue;
      const color = look.color === null ? "" : `color:${hexOf(look.color)}`;
      const line = html`<span class="line-track" style=${color}>${renderSparkline(numbers, look)}</span>`;
      return around(type.endsWith("[]") ? "hide" : "beside", line);
    }
    return undefined;
  }
}
