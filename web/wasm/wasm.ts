import { type KernelSource, type Kernels, loadKernels } from "./kernels.ts";
import { Scratch } from "./memory/scratch.ts";
import { ValuePool } from "./pool/value-pool.ts";

/** One instance of the kernels, with its own memory. Each runtime has one. */
export class Wasm {
  readonly owners = new Set<{ markCodes(): void }>();
  readonly scratch: Scratch;
  readonly pool: ValuePool;
  /** Whoever calls a kernel that has questions about characters sets this first. */
  answer: (question: number, character: number) => number = () => 0;

  private constructor(readonly kernels: Kernels) {
    this.scratch = new Scratch(kernels);
    this.pool = new ValuePool(kernels, this.scratch, this.owners);
  }

  static async load(source: KernelSource): Promise<Wasm> {
    let wasm: Wasm | undefined;
    wasm = new Wasm(
      await loadKernels(source, {
        onRefusal: () => wasm?.onRefusal(),
        askHost: (question, character) => (wasm as Wasm).answer(question, character),
      }),
    );
    return wasm;
  }

  /** The bytes that owners and the pool hold. Free and scratch memory do not count. */
  get usedBytes(): number {
    return this.kernels.heapUsedBytes();
  }

  seedRandom(seed: bigint): void {
    this.kernels.randomSeed(seed);
  }

  private onRefusal(): void {
    this.kernels.sequenceDropUnfinished();
    this.pool.collectSoon();
  }
}
