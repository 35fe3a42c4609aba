// An image, or in its place the reason why it does not show.

import "./picture.css";
import { html, nothing } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import type { Plain } from "../../../models/widget-data.ts";
import { listOf, propText } from "../controls/props.ts";

export interface Picture {
  /** A URL, whole or in pieces. */
  readonly src: Plain | undefined;
  readonly alt: string;
  readonly isHidden?: boolean;
  report?(handler: "onLoad" | "onError"): void;
  /** Gives an `img` with this address and these listeners. */
  draw(url: string, onLoad: () => void, onError: () => void): unknown;
}

const LONGEST_SHOWN_URL: number = 60;

/** The address as the browser reads it, or null if it is of a kind that is not allowed. */
function allowedUrl(src: string): string | null {
  if (/^data:image\//i.test(src)) return src;
  const url = src !== "" && URL.canParse(src, document.baseURI) ? new URL(src, document.baseURI) : null;
  return url?.protocol === "http:" || url?.protocol === "https:" ? url.href : null;
}

class PictureOrReason extends AsyncDirective {
  #picture: Picture | undefined;
  #src: string | undefined;
  #url: string | null = null;
  #hasFailed: boolean = false;
  #isForbidden: boolean = false;

  /** The error event gives no reason. This one may come before or after it, and may name only the origin. */
  readonly #onViolation: (event: SecurityPolicyViolationEvent) => void = (event) => {
    const isOwn = event.blockedURI !== "" && this.#url?.startsWith(event.blockedURI) === true;
    if (event.effectiveDirective !== "img-src" || event.disposition !== "enforce" || !isOwn) return;
    this.#isForbidden = true;
    this.#fail();
  };

  override render(picture: Picture): unknown {
    const src = listOf(picture.src).map(propText).join("");
    if (this.#picture === undefined && this.isConnected) this.reconnected();
    this.#picture = picture;
    if (src !== this.#src) {
      this.#src = src;
      this.#url = allowedUrl(src);
      this.#hasFailed = false;
      this.#isForbidden = false;
      if (this.#url === null) picture.report?.("onError");
    }
    return this.#content(picture);
  }

  protected override reconnected(): void {
    document.addEventListener("securitypolicyviolation", this.#onViolation);
  }

  protected override disconnected(): void {
    document.removeEventListener("securitypolicyviolation", this.#onViolation);
  }

  #fail(): void {
    if (!this.#hasFailed) this.#picture?.report?.("onError");
    this.#hasFailed = true;
    if (this.isConnected) this.setValue(this.#content(this.#picture as Picture));
  }

  #content(picture: Picture): unknown {
    if (this.#url !== null && !this.#hasFailed) {
      const onLoad = (): void => picture.report?.("onLoad");
      return picture.draw(this.#url, onLoad, () => this.#fail());
    }
    const { alt, isHidden } = picture;
    if (isHidden) return nothing;
    return html`<span class="ui-no-image">${alt === "" ? nothing : html`<b>${alt}</b> `}${this.#reason}</span>`;
  }

  get #reason(): string {
    const src = this.#src ?? "";
    const shown = src.length > LONGEST_SHOWN_URL ? `${src.slice(0, LONGEST_SHOWN_URL)}…` : src;
    if (this.#url === null) return `The image "${shown}" was refused: it must be at an http, https or data:image/ URL.`;
    if (!this.#isForbidden) return `The image ${shown} could not be loaded.`;
    return `This page's content policy does not allow the image ${shown}. A script can fetch it, and pass its bytes.`;
  }
}

export const renderPicture: (picture: Picture) => unknown = directive(PictureOrReason);
