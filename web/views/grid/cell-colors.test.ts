import fc from "fast-check";
import { expect, test } from "vitest";
import { colorDeclarations, contrastOf } from "./cell-colors.ts";

const anyColor = fc.integer({ min: 0, max: 0xffffff });
const colorsIn = (style) => Array.from(colorDeclarations(style).matchAll(/#(\w{6})/g), ([, hex]) => Number(`0x${hex}`));

test("contrast is as WCAG defines it", () => {
  expect(contrastOf(0x000000, 0xffffff)).toBeCloseTo(21);
  expect(contrastOf(0xffffff, 0x767676)).toBeCloseTo(4.54);
});

test("text can be read on any background, and any text colour on either theme", () => {
  fc.assert(
    fc.property(anyColor, anyColor, (rgb, other) => {
      const [background, ink] = colorsIn({ background: rgb, text: null });
      expect(background).toBe(rgb);
      expect(contrastOf(background, ink)).toBeGreaterThan(4.5);
      expect(contrastOf(...colorsIn({ background: rgb, text: other, isPair: false }))).toBeGreaterThanOrEqual(3);
      const [onLight, onDark] = colorsIn({ background: null, text: rgb });
      expect(Math.min(contrastOf(onLight, 0xffffff), contrastOf(onDark, 0x151b23))).toBeGreaterThan(3);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a readable colour, and any pair, is left as it is", () => {
  expect(colorsIn({ background: null, text: 0xff0000 })).toEqual([0xff0000, 0xff0000]);
  expect(colorDeclarations({ background: 0x000001, text: 0, isPair: true })).toBe("background:#000001;color:#000000");
  expect(colorDeclarations({ background: null, text: null })).toBe("");
});
