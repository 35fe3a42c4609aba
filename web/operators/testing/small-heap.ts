import v8 from "node:v8";
import { onTestFinished, vi } from "vitest";

/** Runtimes that are made after this take the heap to be 100 MB, which leaves a script 31 MB. Its use is `used()`. */
export function pretendSmallHeap(used = () => 0) {
  const spy = vi
    .spyOn(v8, "getHeapStatistics")
    .mockImplementation(() => ({ heap_size_limit: 100 * 2 ** 20, used_heap_size: used(), external_memory: 0 }));
  onTestFinished(() => spy.mockRestore());
}
