import "./file-drop.css";
import { html, nothing } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";

/** Makes the whole window a drop target, unless it is hidden. It fires "files" with what was dropped. */
export class FileDrop extends LightElement {
  #listening: AbortController | null = null;
  /** Entering a child fires before leaving its parent, so a count tells when the drag has left the window. */
  #depth: number = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, (event) => this.#onDrag(event), { capture: true, signal: this.#listening.signal });
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  protected override render(): unknown {
    return this.#depth > 0
      ? html`<div class="target"><p>Drop a CSV, Excel, JSON, Arrow or Parquet file to let this script read it</p></div>`
      : nothing;
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files") || this.closest("[hidden]")) {
      return;
    }
    event.preventDefault();
    if (event.type === "dragenter") {
      this.#depth += 1;
    } else if (event.type === "dragleave") {
      this.#depth = Math.max(0, this.#depth - 1);
    } else if (event.type === "drop") {
      this.#depth = 0;
      this.emit("files", [...event.dataTransfer.files]);
    }
    this.requestUpdate();
  }
}

customElements.define("tp-file-drop", FileDrop);
