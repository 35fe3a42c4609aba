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
  private readonly ballasts = new WeakMap<object, ArrayBuffer | null>();

  /** Takes over one of the caller's counts. */
  adopt({ referent, handle }: Holding): void {
    if (handle === undefined) return;
    if (this.ballasts.has(handle)) {
      referent.release();
      return;
    }
    const { bytes } = referent;
    this.ballasts.set(handle, bytes < SMALLEST_BALLAST ? null : new ArrayBuffer(Math.min(bytes, LARGEST_BALLAST)));
    FINALIZERS.register(handle, new WeakRef(this.finalizerOf(referent)));
  }

  /** Made apart from `adopt`, so that its closure cannot hold the handle. */
  private finalizerOf(referent: LivenessReferent): () => void {
    const finalizer = (): void => {
      this.finalizers.delete(finalizer);
      referent.release();
    };
    this.finalizers.add(finalizer);
    return finalizer;
  }
}
