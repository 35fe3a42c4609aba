import { LONGEST_TEXT } from "../../assembly/codes.ts";
import type { KernelsOver } from "../../dist/wasm/kernel-types.js";
import type { Address } from "./memory/address.ts";

/** The exports of assembly/index.ts. */
export type Kernels = KernelsOver<Address>;

/** The module's bytes, or the compiled module, which several runtimes can share. */
export type KernelSource = BufferSource | WebAssembly.Module;

/** All that 32-bit addresses reach. */
export const MEMORY_BYTES: number = 2 ** 32;

function outOfMemory(wanted: number): never {
  const megabytes = Math.ceil(wanted / 2 ** 20);
  throw new RangeError(`Out of memory: there is no room for another ${megabytes} MB. A runtime has 4 GB in all.`);
}

export function textTooLong(units: number): never {
  const [limit, length] = [LONGEST_TEXT, units].map((count) => count.toLocaleString("en-US"));
  throw new RangeError(`A cell can hold ${limit} characters at most, and this text has ${length}.`);
}

export interface KernelListener {
  /** Hears of each kernel that is about to be cut short, for want of memory or by too long a text. */
  onRefusal(): void;
  askHost(question: number, character: number): number;
}

/** What every module of kernels imports. */
export function hostImports({ onRefusal, askHost }: KernelListener): WebAssembly.ModuleImports {
  const noted =
    (refuse: (size: number) => never) =>
    (size: number): never => {
      onRefusal();
      return refuse(size);
    };
  return { askHost, outOfMemory: noted(outOfMemory), textTooLong: noted(textTooLong) };
}

export async function loadKernels(source: KernelSource, host: WebAssembly.ModuleImports): Promise<Kernels> {
  const module = source instanceof WebAssembly.Module ? source : await WebAssembly.compile(source);
  return { ...(await WebAssembly.instantiate(module, { host })).exports } as unknown as Kernels;
}

export { LONGEST_TEXT };
