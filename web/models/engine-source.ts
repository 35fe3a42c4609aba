import type { Engine } from "../engine/engine.ts";
import type { Liveness } from "./sources.ts";

export interface SourceContext {
  readonly engine: Engine;
  /** The table or figure that a name stands for now, if any. */
  valueNamed(name: string): unknown;
  /** The text to show for anything thrown. */
  describeError(error: unknown): string;
  /** Ends the source and its subscriptions, if that may come before the engine's end. */
  readonly signal?: AbortSignal;
}

/** A source on the engine's own thread. */
export abstract class EngineSource extends EventTarget implements Liveness {
  readonly isResponding: boolean = true;

  constructor(protected readonly context: SourceContext) {
    super();
    const { engine, signal } = context;
    engine.events.addEventListener("change", () => this.dispatchEvent(new Event("change")), { signal });
    signal?.addEventListener("abort", () => this.release());
  }

  get isStopped(): boolean {
    return this.context.engine.isClosed;
  }

  get isPaused(): boolean {
    return this.context.engine.isPaused;
  }

  /** Tells subscribers what has changed. The owner calls it after each cycle, and when a name gets another value. */
  abstract publish(): void;

  /** Ends every subscription. */
  protected abstract release(): void;
}
