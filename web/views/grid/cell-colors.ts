// Turns a cell's colours, which arrive as numbers, into CSS in which its text can be read.

import type { CellStyle } from "../../formula/format/style.ts";

const BLACK: number = 0x000000;
const WHITE: number = 0xffffff;

/** The background of each theme on which text has the least contrast: that of the row under the pointer. */
const LIGHT_SURFACE: number = 0xe3f4f0;
const DARK_SURFACE: number = 0x14302e;

/** A text colour with less contrast than this is moved, in steps, towards black or white. */
const LEAST_CONTRAST: number = 3;
const STEPS: number = 20;

const SHIFTS: readonly number[] = [16, 8, 0];
const LUMINANCE_WEIGHTS: readonly number[] = [0.2126, 0.7152, 0.0722];

export function channelsOf(rgb: number): number[] {
  return SHIFTS.map((shift) => (rgb >> shift) & 0xff);
}

function luminanceOf(rgb: number): number {
  return channelsOf(rgb)
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4))
    .reduce((total, light, index) => total + light * (LUMINANCE_WEIGHTS[index] ?? 0), 0);
}

/** The contrast ratio of WCAG, from 1 to 21. */
export function contrastOf(first: number, second: number): number {
  const ratio = (luminanceOf(first) + 0.05) / (luminanceOf(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function inkFor(background: number): number {
  return contrastOf(BLACK, background) >= contrastOf(WHITE, background) ? BLACK : WHITE;
}

function readableOn(background: number, text: number): number {
  const ink = inkFor(background) & 0xff;
  for (let step = 0; step < STEPS; step++) {
    const moved = channelsOf(text).reduce((rgb, own) => (rgb << 8) | Math.round(own + ((ink - own) * step) / STEPS), 0);
    if (contrastOf(moved, background) >= LEAST_CONTRAST) {
      return moved;
    }
  }
  return inkFor(background);
}

export function hexOf(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, "0")}`;
}

/** Declarations for the cell's `style`. */
export function colorDeclarations({ background, text, isPair }: CellStyle): string {
  if (background !== null) {
    const ink = text ?? inkFor(background);
    return `background:${hexOf(background)};color:${hexOf(isPair ? ink : readableOn(background, ink))}`;
  }
  if (text === null) {
    return "";
  }
  return `color:light-dark(${hexOf(readableOn(LIGHT_SURFACE, text))},${hexOf(readableOn(DARK_SURFACE, text))})`;
}
