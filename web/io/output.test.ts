import { expect, test } from "vitest";
import { BlobOutput, BytesOutput } from "./output.ts";

test("an output copies each piece, and keeps large and small ones in order", async () => {
  const [bytes, blob] = [new BytesOutput(), new BlobOutput()];
  const pieces = [3, 0, 300_000, 200_000, 100_000, 5].map((size, index) => Buffer.alloc(size, index + 1));
  const whole = Buffer.concat(pieces);
  for (const piece of pieces) {
    bytes.add(piece);
    blob.add(piece);
    piece.fill(0);
  }
  const file = blob.finish("text/csv");
  expect(file.type).toBe("text/csv");
  expect(whole.equals(bytes.finish())).toBe(true);
  expect(whole.equals(Buffer.from(await file.arrayBuffer()))).toBe(true);
});
