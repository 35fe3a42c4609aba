import fc from "fast-check";
import { expect, test } from "vitest";
import { hexOf, hexOfChannels, hsvOf } from "./hsv.ts";

test("every colour comes back from its hue, saturation and brightness", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(255), { minLength: 4, maxLength: 4 }), (channels) => {
      const hex = hexOfChannels(channels);
      expect(hexOf(hsvOf(hex))).toBe(hex);
    }),
  );
  expect([hexOfChannels([0, 0, 255, 255]), hsvOf("#0000FF").hue]).toEqual(["#0000FF", 240]);
});
