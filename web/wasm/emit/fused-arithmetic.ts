// A kernel made for one shape of arithmetic on doubles. It reads each operand once and writes only the result, where
// a kernel for each operator would write and read a vector between them. The bits of the result are the same.
//
//   run(out, end, nullDouble, nullInt, one parameter for each leaf: an address or a constant)

import type { Address } from "../memory/address.ts";
import { nullCellOf, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";
import { type Bytes, F64, I32, INSTRUCTIONS, moduleOf, V128 } from "./encoding.ts";

export type FusedOperator = "+" | "-" | "*" | "/";

/** In postfix, with `d` for a vector of doubles, `i` for one of ints and `k` for a constant. `A * (1 - B)` is "dkd-*". */
export type Shape = string;

type Kernel = (out: Address, end: number, ...leaves: number[]) => void;

const [OUT, END, NULL_DOUBLE, NULL_INT, FIRST_LEAF] = [0, 1, 2, 3, 4];
const LANE_BYTES = 16;
const LANES_PER_TURN = 2;
/** A script can make ever new shapes. */
const MOST_KERNELS = 256;

const kernelsOf = new WeakMap<Wasm, Map<Shape, Kernel>>();

function emit(shape: Shape): WebAssembly.Module {
  const { get, set, tee, plus, load, loadHalf, store, or, select, equalDoubles } = INSTRUCTIONS;
  const leaves = [...shape.replace(/[^dik]/g, "")];
  const parameters = [I32, I32, F64, F64, ...leaves.map((leaf) => (leaf === "k" ? F64 : I32))];
  // Each parameter has a local, which for a double holds it in both lanes.
  const lanesOf = (parameter: number): number => parameters.length + parameter;
  const [value, isNull] = [lanesOf(OUT), lanesOf(END)];

  const turn = (lane: number): Bytes => {
    let [parameter, isFirst] = [FIRST_LEAF - 1, true];
    const noteNulls = (nulls: number): Bytes => {
      const earlier = isFirst ? [] : [...get(isNull), ...or];
      isFirst = false;
      return [...tee(value), ...get(value), ...get(lanesOf(nulls)), ...equalDoubles, ...earlier, ...set(isNull)];
    };
    const steps = [...shape].flatMap((step, at): Bytes => {
      // A result that happens to be the null value is null for the next operator.
      if (!/[dik]/.test(step)) {
        return [...INSTRUCTIONS[step as FusedOperator], ...(at < shape.length - 1 ? noteNulls(NULL_DOUBLE) : [])];
      }
      parameter++;
      if (step === "k") return get(lanesOf(parameter));
      if (step === "d") return [...get(parameter), ...load(lane * LANE_BYTES), ...noteNulls(NULL_DOUBLE)];
      const ints = [...get(parameter), ...loadHalf((lane * LANE_BYTES) / 2)];
      return [...ints, ...INSTRUCTIONS.doublesOfInts, ...noteNulls(NULL_INT)];
    });
    return [
      ...get(OUT),
      ...get(lanesOf(NULL_DOUBLE)),
      ...steps,
      ...get(isNull),
      ...select,
      ...store(lane * LANE_BYTES),
    ];
  };

  const turnBytes = LANES_PER_TURN * LANE_BYTES;
  const advances = leaves.flatMap((leaf, at) =>
    leaf === "k" ? [] : [...get(FIRST_LEAF + at), ...plus(turnBytes / (leaf === "i" ? 2 : 1)), ...set(FIRST_LEAF + at)],
  );
  const splats = parameters.flatMap((type, at) =>
    type === F64 ? [...get(at), ...INSTRUCTIONS.splatDouble, ...set(lanesOf(at))] : [],
  );
  const lanes = Array.from({ length: LANES_PER_TURN }, (_, lane) => turn(lane)).flat();
  const loop = INSTRUCTIONS.repeatBelow(END, [...lanes, ...advances, ...get(OUT), ...plus(turnBytes), ...tee(OUT)]);
  return moduleOf(
    parameters,
    parameters.map(() => V128),
    [...splats, ...loop],
  );
}

function kernelFor(wasm: Wasm, shape: Shape): Kernel {
  const kernels = kernelsOf.get(wasm) ?? new Map<Shape, Kernel>();
  kernelsOf.set(wasm, kernels);
  if (!kernels.has(shape)) {
    if (kernels.size === MOST_KERNELS) kernels.clear();
    const { exports } = new WebAssembly.Instance(emit(shape), { core: { memory: wasm.kernels.memory } });
    kernels.set(shape, exports.run as Kernel);
  }
  return kernels.get(shape) as Kernel;
}

/** Takes a vector or a constant for each leaf. At least one must be a vector, and no constant null. */
export function fusedArithmetic(wasm: Wasm, shape: Shape, count: number, leaves: readonly (Vector | number)[]): Vector {
  const out = new Vector(wasm, Storage.Float64, count);
  kernelFor(wasm, shape)(
    out.address,
    out.address + count * out.width,
    nullCellOf(Storage.Float64) as number,
    nullCellOf(Storage.Int32) as number,
    ...leaves.map((leaf) => (typeof leaf === "number" ? leaf : leaf.address)),
  );
  return out;
}
