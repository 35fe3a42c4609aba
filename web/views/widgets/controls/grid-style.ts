import type { Plain } from "../../../models/widget-data.ts";
import { listOf, propText } from "./props.ts";
import { keywords, LENGTH, SELF_ALIGNMENT, SPACING_STYLES, type StyleType, type StyleTypes } from "./style.ts";

const LONGEST_TEXT: number = 2_000;
const TRACK_WORD: RegExp = /^(\d{0,4}\.?\d{1,4}fr|[1-9]\d?|auto-fi(t|ll)|(repeat|minmax|fit-content)\(|[,)])$/;
const AREA_ROW: RegExp = /^[\w. -]+$/;

function ifSupported(property: string, css: string): string | undefined {
  const name = property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return css.length <= LONGEST_TEXT && CSS.supports(name, css) ? css : undefined;
}

function wordsOf(track: Plain): (string | undefined)[] {
  if (typeof track !== "string") {
    return [LENGTH.css(track)];
  }
  return (track.match(/[^\s(),]+\(?|\S/g) ?? []).map((word) => TRACK_WORD.exec(word)?.[0] ?? LENGTH.css(word));
}

function tracks(property: string): StyleType {
  return {
    property,
    expected: 'sizes like "200px 1fr", [200, "1fr"] or "repeat(3, minmax(0, 1fr))", with up to 99 repeats',
    css(value) {
      const words = listOf(value).flatMap(wordsOf);
      return words.includes(undefined) ? undefined : ifSupported(property, words.join(" "));
    },
  };
}

export const GRID_STYLES: StyleTypes = {
  ...SPACING_STYLES,
  justifyItems: SELF_ALIGNMENT,
  columns: tracks("gridTemplateColumns"),
  rows: tracks("gridTemplateRows"),
  autoColumns: tracks("gridAutoColumns"),
  autoRows: tracks("gridAutoRows"),
  autoFlow: { ...keywords("row", "column", "row dense", "column dense"), property: "gridAutoFlow" },
  areas: {
    property: "gridTemplateAreas",
    expected: "a string for each row, with as many names in each, of which each makes a rectangle",
    css(value) {
      const rows = listOf(value).map(propText);
      const css = rows.map((row) => `"${row}"`).join(" ");
      return rows.every((row) => AREA_ROW.test(row)) ? ifSupported("gridTemplateAreas", css) : undefined;
    },
  },
};
