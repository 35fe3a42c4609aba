import { LitElement } from "lit";

/**
 * A Lit element without a shadow root. Monaco's styles are the document's, and ARIA references do not
 * cross shadow roots, so the whole shell shares one tree. Each element's rules sit in a CSS file beside it.
 */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected emit<Detail>(type: string, detail: Detail): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
