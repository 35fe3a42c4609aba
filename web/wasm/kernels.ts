import type { instantiate } from "../../dist/wasm/kernels.js";

type Generated = Awaited<ReturnType<typeof instantiate>>;

/** The kernels are called without the compiler's glue, so a structure is its address and a Boolean result 0 or 1. */
type RawArguments<List> = { [Index in keyof List]: List[Index] extends bigint | boolean ? List[Index] : number };
type RawResult<Result> = Result extends boolean ? number : Result;

/** The exports of assembly/index.ts. */
export type Kernels = {
  readonly [Name in keyof Generated]: Generated[Name] extends (...args: infer Arguments) => infer Result
    ? (...args: RawArguments<Arguments> & unknown[]) => RawResult<Result>
    : Generated[Name];
};

/** The module's bytes, or the compiled module, which several runtimes can share. */
export type KernelSource = BufferSource | WebAssembly.Module;

export async function loadKernels(source: KernelSource): Promise<Kernels> {
  const outOfMemory = (wanted: number): never => {
    const megabytes = Math.ceil(wanted / 2 ** 20);
    throw new RangeError(`Out of memory: there is no room for another ${megabytes} MB. A runtime has 4 GB in all.`);
  };
  const module = source instanceof WebAssembly.Module ? source : await WebAssembly.compile(source);
  const instance = await WebAssembly.instantiate(module, { host: { outOfMemory } });
  return instance.exports as Kernels;
}
