import type { LivenessReferent } from "./liveness.ts";
import type { Holding } from "./liveness-scope.ts";

const SMALLEST_BALLAST = 16 * 1024;
const LARGEST_BALLAST = 256 * 1024 * 1024;

/**
 * One for all runtimes, and never collected: in Node 20, collecting a registry that has finalizers pending stops every
 * finalizer of the process for good. It holds each weakly, so that it keeps no runtime alive.
 */
const FINALIZERS = new FinalizationRegistry<WeakRef<() => void>>((finalizer) => finalizer.deref()?.());

/** Keeps what was made outside any scope live for as long as a script can reach it. */
export class HandleRegistry {
  private readonly finalizers = new Set<() => void>();
  /**
   * Each handle that has a count. The JavaScript collector cannot see WASM memory, and an untouched buffer of the
   * same size, which takes no physical memory, is what makes it run in time.
   */
  private readonly kept = new WeakMap<object, { ballast: ArrayBuffer | null; finalizer: () => void }>();

  /** Takes over one of the caller's counts. */
  adopt({ referent, handle }: Holding): void {
    if (handle === undefined) return;
    if (this.kept.has(handle)) {
      referent.release();
      return;
    }
    const { bytes } = referent;
    const ballast = bytes < SMALLEST_BALLAST ? null : new ArrayBuffer(Math.min(bytes, LARGEST_BALLAST));
    const finalizer = this.finalizerOf(referent);
    this.kept.set(handle, { ballast, finalizer });
    FINALIZERS.register(handle, new WeakRef(finalizer));
  }

  drop(handle: object): void {
    this.kept.get(handle)?.finalizer();
    this.kept.delete(handle);
  }

  /** Made apart from `adopt`, so that its closure cannot hold the handle. */
  private finalizerOf(referent: LivenessReferent): () => void {
    const finalizer = (): void => {
      if (this.finalizers.delete(finalizer)) referent.release();
    };
    this.finalizers.add(finalizer);
    return finalizer;
  }
}
