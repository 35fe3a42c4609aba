import { LitElement } from "lit";
import { ref } from "lit/directives/ref.js";

/** Sets attributes on the browser's input inside a Spectrum element, which does not pass them on. "" removes one. */
export function nativeAttributes(attributes: Readonly<Record<string, string | boolean>>): unknown {
  return ref(async (element) => {
    // A new element is upgraded, and then drawn, only after its template has joined the page.
    await undefined;
    if (!(element instanceof LitElement)) {
      return;
    }
    await element.updateComplete;
    const input = element.shadowRoot?.querySelector("input, textarea");
    for (const [name, value] of Object.entries(attributes)) {
      if (!value) {
        input?.removeAttribute(name);
      } else if (input?.getAttribute(name) !== String(value)) {
        input?.setAttribute(name, String(value));
      }
    }
  });
}
