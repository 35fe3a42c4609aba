// Just enough of WebAssembly's binary format for a module of one function on the kernels' memory.

export type Bytes = readonly number[];

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

const MAGIC: Bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 } as const;
const FUNCTION_TYPE = 0x60;
const MEMORY_OF_ANY_SIZE: Bytes = [2, 0, 0];
const FIRST_FUNCTION: Bytes = [0, 0];
const END = 0x0b;

/** Seven bits a byte, from the lowest. */
function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)];
}

const sized = (bytes: Bytes): Bytes => [...unsigned(bytes.length), ...bytes];
const list = (...items: readonly Bytes[]): Bytes => [...unsigned(items.length), ...items.flat()];
const nameOf = (text: string): Bytes => sized([...new TextEncoder().encode(text)]);
const simd = (opcode: number): Bytes => [0xfd, ...unsigned(opcode)];
/** An access promises no alignment, and adds an offset to its address. */
const access = (opcode: number, offset: number): Bytes => [...simd(opcode), 0, ...unsigned(offset)];

export const INSTRUCTIONS = {
  get: (local: number): Bytes => [0x20, ...unsigned(local)],
  set: (local: number): Bytes => [0x21, ...unsigned(local)],
  tee: (local: number): Bytes => [0x22, ...unsigned(local)],
  /** Adds a number below 64 to an i32. */
  plus: (amount: number): Bytes => [0x41, amount, 0x6a],
  /** Runs a body, and again while the i32 that it leaves is below a local, both without sign. */
  repeatBelow: (limit: number, body: Bytes): Bytes => [0x03, 0x40, ...body, 0x20, limit, 0x49, 0x0d, 0, END],
  load: (offset: number): Bytes => access(0x00, offset),
  loadHalf: (offset: number): Bytes => access(0x5d, offset),
  store: (offset: number): Bytes => access(0x0b, offset),
  or: simd(0x50),
  select: simd(0x52),
  splatDouble: simd(0x14),
  equalDoubles: simd(0x47),
  doublesOfInts: simd(0xfe),
  "+": simd(0xf0),
  "-": simd(0xf1),
  "*": simd(0xf2),
  "/": simd(0xf3),
} as const;

/** It imports `core.memory`, and exports the function as `run`. */
export function moduleOf(parameters: Bytes, locals: Bytes, body: Bytes): WebAssembly.Module {
  const section = (id: number, only: Bytes): Bytes => [id, ...sized(list(only))];
  return new WebAssembly.Module(
    Uint8Array.from([
      ...MAGIC,
      ...section(SECTION.types, [FUNCTION_TYPE, ...sized(parameters), ...list()]),
      ...section(SECTION.imports, [...nameOf("core"), ...nameOf("memory"), ...MEMORY_OF_ANY_SIZE]),
      ...section(SECTION.functions, [0]),
      ...section(SECTION.exports, [...nameOf("run"), ...FIRST_FUNCTION]),
      ...section(SECTION.code, sized([...list(...locals.map((type) => [1, type])), ...body, END])),
    ]),
  );
}
