import type { ReactiveController, ReactiveElement } from "lit";

/**
 * Keeps how much of a control fits its room. While `measure` runs the host has `data-measuring`, under which its
 * style shows all that it otherwise hides. That is over before anything is painted.
 */
export class Fitting<Fit> implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #measure: () => Fit;
  readonly #observer: ResizeObserver = new ResizeObserver(() => this.#schedule());
  #fit: Fit | undefined;
  #content: string | null = null;
  #frame: number | undefined;

  constructor(host: ReactiveElement, measure: () => Fit) {
    this.#host = host;
    this.#measure = measure;
    host.addController(this);
  }

  /** What fitted when it was last measured. It is measured again if `content` has changed, and never for null. */
  of(content: unknown): Fit | undefined {
    const text = content === null ? null : JSON.stringify(content);
    if (text !== this.#content) {
      this.#content = text;
      this.#schedule();
    }
    return text === null ? undefined : this.#fit;
  }

  hostConnected(): void {
    // A control that has shrunk to what fits does not grow with its room.
    for (const element of [this.#host, this.#host.parentElement]) {
      if (element !== null) this.#observer.observe(element);
    }
  }

  hostDisconnected(): void {
    this.#observer.disconnect();
  }

  /** By the next frame, Spectrum's elements have drawn themselves. */
  #schedule(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      if (this.#content !== null && this.#host.getClientRects().length > 0) {
        this.#refit();
      }
    });
  }

  #refit(): void {
    this.#host.toggleAttribute("data-measuring", true);
    const fit = this.#measure();
    this.#host.toggleAttribute("data-measuring", false);
    if (JSON.stringify(fit) !== JSON.stringify(this.#fit)) {
      this.#fit = fit;
      this.#host.requestUpdate();
    }
  }
}

/** How many of the lengths fit one after another. */
export function countFitting(lengths: readonly number[], room: number): number {
  let used = 0;
  // Layout rounds to fractions of a pixel.
  const first = lengths.findIndex((length) => {
    used += length;
    return used > room + 0.5;
  });
  return first < 0 ? lengths.length : first;
}
