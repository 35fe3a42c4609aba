/** The entry "tickpad/elements". */
import type { TickpadEventMap } from "./event-details.ts";
import { type Content, Frame } from "./frame.ts";

export type { ButtonPress, CellPress, EventRow, GridSelection, TickpadEventMap } from "./event-details.ts";

/** It has a frame only while it is in a page, so one that is removed holds nothing. */
abstract class FramedElement extends HTMLElement {
  #frame: Frame | undefined;

  /** @internal */
  connectedCallback(): void {
    this.restart();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#frame?.close();
    this.#frame = undefined;
  }

  /** @internal */
  protected abstract load(frame: Frame): Promise<Content> | undefined;

  /** @internal */
  protected restart(): void {
    this.disconnectedCallback();
    if (!this.isConnected) return;
    this.#frame = new Frame(this);
    const content = this.load(this.#frame);
    if (content !== undefined) void this.#frame.show(content);
  }

  /** @internal A property that was set before the element was defined hides the class's own. */
  protected takeOver(name: string): void {
    if (!Object.hasOwn(this, name)) return;
    const value: unknown = Reflect.get(this, name);
    Reflect.deleteProperty(this, name);
    Reflect.set(this, name, value);
  }
}

/** Runs a script in a worker, and shows its app. */
export class TickpadApp extends FramedElement {
  /** @internal */
  static readonly observedAttributes: readonly string[] = ["src", "language", "pyodide-url"];

  /** The script's address. Its imports and files are relative to it. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(address: string) {
    this.setAttribute("src", address);
  }

  /** "typescript" or "python". While it is empty, a `src` that ends in .py is Python, and any other TypeScript. */
  get language(): string {
    return this.getAttribute("language") ?? "";
  }

  set language(name: string) {
    this.setAttribute("language", name);
  }

  /** The attribute `pyodide-url`: the Pyodide distribution that Python loads packages such as NumPy from. */
  get pyodideUrl(): string {
    return this.getAttribute("pyodide-url") ?? "";
  }

  set pyodideUrl(address: string) {
    this.setAttribute("pyodide-url", address);
  }

  /** @internal */
  override connectedCallback(): void {
    for (const name of ["src", "language", "pyodideUrl"]) this.takeOver(name);
    super.connectedCallback();
  }

  /** @internal */
  attributeChangedCallback(_name: string, old: string | null, value: string | null): void {
    if (old !== value && this.shadowRoot !== null) this.restart();
  }

  /** @internal */
  protected load(): Promise<Content> | undefined {
    const { src, language, pyodideUrl } = this;
    if (src === "") return undefined;
    return import("./fetched-app.ts").then(({ fetchApp }) => fetchApp({ src, language, pyodideUrl }));
  }
}

/** Shows one value of a runtime that the page has made with `createRuntime`. */
export class TickpadView extends FramedElement {
  #value: unknown = null;

  /** A table, a summary, a figure or an element. With null it is blank, and undefined is an error. */
  get value(): unknown {
    return this.#value;
  }

  set value(value: unknown) {
    if (value === this.#value) return;
    this.#value = value;
    this.restart();
  }

  /** @internal */
  override connectedCallback(): void {
    this.takeOver("value");
    super.connectedCallback();
  }

  /** @internal */
  protected load(frame: Frame): Promise<Content> | undefined {
    const { value } = this;
    if (value === null) return undefined;
    return import("./shown-value.ts").then(({ contentFor }) => contentFor(value, () => frame.stop()));
  }
}

customElements.define("tickpad-app", TickpadApp);
customElements.define("tickpad-view", TickpadView);

declare global {
  interface HTMLElementTagNameMap {
    "tickpad-app": TickpadApp;
    "tickpad-view": TickpadView;
  }
  interface GlobalEventHandlersEventMap extends TickpadEventMap {}
}
