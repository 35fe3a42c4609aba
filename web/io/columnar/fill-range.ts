import { rangeValues } from "../../wasm/columnar/ranges.ts";
import type { LeafSink, RangeLeaf, Task } from "./contract.ts";

const PIECE_ROWS = 32_768;

/** Makes the values of a range, once the file's own columns are read. */
export async function fillRange({ start, step, size }: RangeLeaf, sink: LeafSink, task: Task): Promise<void> {
  const memory = task.createMemory();
  for (let row = 0; row < size; row += PIECE_ROWS) {
    sink.append(sink.decode(rangeValues(memory, start + step * BigInt(row), step, Math.min(PIECE_ROWS, size - row))));
    memory.clear();
    await task.pause(1);
  }
}
