import { DARK_SCHEME } from "../theme.ts";

const LIGHT_COLORS: readonly number[] = [
  0x0d8f7b, 0xd9730d, 0x3b6fd4, 0xc4408f, 0x7d55c7, 0x6f9414, 0xcc3d3d, 0x1c9bc4, 0x96672f, 0x66748a,
];
const DARK_COLORS: readonly number[] = [
  0x3dd0b4, 0xf5a54a, 0x74a3ff, 0xf07fc0, 0xb596f5, 0xaccf55, 0xff8585, 0x5ccdf0, 0xd1a877, 0xa3b0c2,
];

export function cssColor(color: number | null): string | null {
  return color === null ? null : `#${color.toString(16).padStart(6, "0")}`;
}

export function themeColor(name: "text" | "text-muted" | "border" | "danger"): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** Gives each name a colour, which it keeps while others come and go. */
export class Palette {
  #slots: Map<string, number> = new Map();

  assign(names: readonly string[]): void {
    const present = new Set(names);
    this.#slots = new Map([...this.#slots].filter(([name]) => present.has(name)));
    const taken = new Set(this.#slots.values());
    let free = 0;
    for (const name of names.filter((other) => !this.#slots.has(other))) {
      while (taken.has(free)) free++;
      this.#slots.set(name, free++);
    }
  }

  colorOf(name: string): string {
    const colors = DARK_SCHEME.matches ? DARK_COLORS : LIGHT_COLORS;
    return cssColor(colors[(this.#slots.get(name) ?? 0) % colors.length] as number) as string;
  }
}
