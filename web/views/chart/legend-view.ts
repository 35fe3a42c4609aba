// The legend below a chart: its series, and the keys to its colours and sizes.

import { html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { ChartPicture, Shades, Sizes } from "../../api/figure/picture.ts";
import { entriesOf, isTreemap, labelsOf } from "./legend.ts";
import { cssColor } from "./palette.ts";
import type { Shader } from "./shades.ts";
import { figureText } from "./value-text.ts";

const RAMP_STEPS: number = 24;

export interface LegendState {
  readonly colors: ReadonlyMap<string, number>;
  readonly hidden: ReadonlySet<string>;
  readonly shadeOf: Shader;
  toggle(key: string): void;
}

function renderShades({ label, min, max }: Shades, shadeOf: Shader): unknown {
  const steps = Array.from({ length: RAMP_STEPS }, (_, step) => shadeOf(min + ((max - min) * step) / (RAMP_STEPS - 1)));
  return html`<div class="key">
    <b>${label}</b><span>${figureText(min, 3)}</span>
    <div class="ramp">${steps.map((color) => html`<i style=${styleMap({ background: cssColor(color) })}></i>`)}</div>
    <span>${figureText(max, 3)}</span>
  </div>`;
}

function renderSizes({ label, min, max }: Sizes): unknown {
  return html`<div class="key"><b>${label}</b><span>${figureText(min, 3)}</span><i class="small"></i><i class="large"></i><span>${figureText(max, 3)}</span></div>`;
}

export function renderLegend(picture: ChartPicture, { colors, hidden, shadeOf, toggle }: LegendState): unknown {
  const { shades, sizes, series } = picture;
  const { caption, labels } = labelsOf(picture);
  const entries = entriesOf(picture);
  // Where the shades give the colours, a series has none to show.
  const isListed = shades === null || (!isTreemap(picture) && series.length > 1);
  const swatchOf = (key: string, index: number): unknown =>
    series[index]?.points.shade
      ? nothing
      : html`<i style=${styleMap({ background: cssColor(colors.get(key) ?? null) })}></i>`;
  return html`<div class="legend" role="group" aria-label="Legend">
    ${caption === "" || !isListed ? nothing : html`<b>${caption}</b>`}
    ${(isListed ? entries : []).map(
      ({ key }, index) => html`<button class="quiet" aria-pressed=${!hidden.has(key)} @click=${() => toggle(key)}>
        ${swatchOf(key, index)}<span>${labels[index]}</span>
      </button>`,
    )}
    ${shades && renderShades(shades, shadeOf)} ${sizes && renderSizes(sizes)}
  </div>`;
}
