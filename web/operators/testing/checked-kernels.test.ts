import { expect, test } from "vitest";
import { CHECKED_KERNELS, createRig } from "./rig.ts";

test("the checked kernels trap past a block's end, in a freed block, and at a second free", async () => {
  const { kernels } = (await createRig({}, 1, CHECKED_KERNELS)).engine.wasm;
  const block = kernels.heapAllocate(kernels.ownerCreate(), 1024);
  kernels.idsFillRange(block, 0, 256);
  expect(() => kernels.idsFillRange(block, 0, 257)).toThrow(WebAssembly.RuntimeError);
  expect(kernels.idsAreRange(block, 256)).toBe(1);
  kernels.heapFree(block);
  expect(() => kernels.idsAreRange(block, 256)).toThrow(WebAssembly.RuntimeError);
  expect(() => kernels.heapFree(block)).toThrow(WebAssembly.RuntimeError);
});
