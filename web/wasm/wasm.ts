import { hostImports, type KernelSource, type Kernels, loadKernels } from "./kernels.ts";
import { Scratch } from "./memory/scratch.ts";
import { ValuePool } from "./pool/value-pool.ts";

/** One instance of the kernels, with its own memory. Each runtime has one. */
export class Wasm {
  readonly owners = new Set<{ markCodes(): void }>();
  readonly scratch: Scratch;
  readonly pool: ValuePool;
  /** Whoever calls a kernel that has questions about characters sets this first. */
  answer: (question: number, character: number) => number = () => 0;

  private constructor(
    readonly kernels: Kernels,
    private readonly host: WebAssembly.ModuleImports,
  ) {
    this.scratch = new Scratch(kernels);
    this.pool = new ValuePool(kernels, this.scratch, this.owners);
  }

  static async load(source: KernelSource): Promise<Wasm> {
    let wasm: Wasm | undefined;
    const host = hostImports({
      onRefusal: () => wasm?.onRefusal(),
      askHost: (question, character) => (wasm as Wasm).answer(question, character),
    });
    wasm = new Wasm(await loadKernels(source, host), host);
    return wasm;
  }

  /** Adds the kernels of a module that works on this one's memory. */
  extend(module: WebAssembly.Module): void {
    const core = this.kernels as unknown as WebAssembly.ModuleImports;
    Object.assign(core, new WebAssembly.Instance(module, { host: this.host, core }).exports);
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
