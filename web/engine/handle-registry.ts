import type { LivenessReferent } from "./liveness.ts";
import type { TableNode } from "./table-node.ts";

const SMALLEST_BALLAST = 16 * 1024;
const LARGEST_BALLAST = 256 * 1024 * 1024;

/** Ties the objects that scripts hold to the nodes behind them, so that a dropped table frees its memory. */
export class HandleRegistry {
  private readonly registry = new FinalizationRegistry<LivenessReferent>((referent) => referent.release());
  private readonly handles = new WeakMap<LivenessReferent, WeakRef<object>>();
  /** Makes a handle that takes over one count of a node. The API provides it. */
  wrap: ((node: TableNode) => object) | undefined;

  /** The handle of a node that the engine holds, such as a constituent, or null if that was released. */
  expose(node: TableNode): object | null {
    const existing = this.handles.get(node)?.deref();
    if (existing !== undefined) return existing;
    if (!node.isLive || this.wrap === undefined) return null;
    node.retain();
    const handle = this.wrap(node);
    this.handles.set(node, new WeakRef(handle));
    return handle;
  }

  /**
   * Hands one count of `referent` to `handle`, until that is collected. The handle must keep the result: the
   * JavaScript collector cannot see WASM memory, and an untouched buffer of the same size, which takes no physical
   * memory, is what makes it run in time.
   */
  register(handle: object, referent: LivenessReferent, bytes: number): ArrayBuffer | undefined {
    this.registry.register(handle, referent);
    return bytes < SMALLEST_BALLAST ? undefined : new ArrayBuffer(Math.min(bytes, LARGEST_BALLAST));
  }
}
