import fc from "fast-check";
import { expect, test } from "vitest";
import { Insertions } from "./insertions.ts";

test("each character of the script is found in the module, and leads back", () => {
  const source = "abcdefgh";
  const insertion = fc.record({ at: fc.nat(source.length), text: fc.constantFrom("", "#", "###") });
  fc.assert(
    fc.property(fc.array(insertion), (insertions) => {
      const module = new Insertions(source, insertions);
      const offsets = Array.from(source, (_, offset) => module.fromScript(offset));
      expect(offsets.map((offset) => module.text[offset]).join("")).toBe(source);
      expect(offsets.map((offset) => module.toScript(offset))).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
      const marked = Array.from(module.text, (_, offset) => module.isInserted(offset, offset + 1));
      expect(marked).toEqual(Array.from(module.text, (character) => character === "#"));
    }),
  );
});
