/** Firefox scrolls an element back to its start, with no event, when it shows through another slot. This undoes that. */
export class ScrollKeeper {
  readonly #positions: Map<Element, ScrollToOptions> = new Map();

  /** Follows whatever scrolls among the host's children. */
  constructor(host: HTMLElement) {
    host.addEventListener("scroll", ({ target }) => this.#note(target as Element), { capture: true });
  }

  restore(): void {
    for (const [element, position] of this.#positions) {
      if (element.scrollTop === 0 && element.scrollLeft === 0) {
        element.scrollTo(position);
      }
    }
  }

  #note(scrolled: Element): void {
    this.#positions.set(scrolled, { top: scrolled.scrollTop, left: scrolled.scrollLeft });
    for (const element of this.#positions.keys()) {
      if (!element.isConnected) {
        this.#positions.delete(element);
      }
    }
  }
}
