// Says why Tickpad cannot run, where it would leave a blank page. The build makes this a classic script in old syntax,
// which runs before the page's modules, so it must call nothing that an old browser lacks.

export {};

/** A module whose one function makes a vector. */
const SIMD_MODULE: readonly number[] = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

const isFunction = (value: unknown): boolean => typeof value === "function";

type Need = readonly [name: string, isMet: () => boolean];

/** Each of the later ones stands for the features of its kind: it is the last of them that browsers gained. */
const NEEDS: readonly Need[] = [
  ["WebAssembly", () => isFunction(WebAssembly.validate)],
  ["WebAssembly SIMD", () => WebAssembly.validate(new Uint8Array(SIMD_MODULE))],
  ["web workers", () => isFunction(Worker)],
  ["JavaScript modules", () => "noModule" in HTMLScriptElement.prototype],
  ["custom elements", () => isFunction(customElements.define)],
  ["weak references", () => isFunction(WeakRef) && isFunction(FinalizationRegistry)],
  ["compression streams", () => isFunction(DecompressionStream)],
  ["popovers", () => isFunction(HTMLElement.prototype.showPopover)],
  ["the JavaScript of 2024", () => [Promise.withResolvers, URL.canParse, AbortSignal.any].every(isFunction)],
  ["the CSS of 2023", () => CSS.supports("selector(:has(a))")],
];

const USE_ANOTHER: string = "Open this page in a current version of Chrome or Firefox.";

function isMissing(need: Need): boolean {
  try {
    return !need[1]();
  } catch {
    return true;
  }
}

/** Takes the place of the root element, which then never starts. */
function explain(heading: string, text: string): void {
  const notice = document.createElement("main");
  notice.className = "cannot-start";
  notice.appendChild(document.createElement("h1")).textContent = heading;
  notice.appendChild(document.createElement("p")).textContent = text;
  document.body.replaceChild(notice, document.querySelector("tp-app") as Element);
}

/** By now the modules have run, unless one did not arrive, could not be parsed or threw. */
function checkStarted(): void {
  if (customElements.get("tp-app") === undefined) {
    explain(
      "Tickpad could not start",
      "Its code did not load, or is too new for this browser. Reload the page, or use a current Chrome or Firefox.",
    );
  }
}

const missing: readonly string[] = NEEDS.filter(isMissing).map((need) => need[0]);
if (location.protocol === "file:") {
  explain("Tickpad needs a web server", "It cannot run from a file. Serve this folder, or use the tickpad command.");
} else if (missing.length > 0) {
  const text = `This browser lacks, or has turned off: ${missing.join(", ")}. ${USE_ANOTHER}`;
  explain("Tickpad cannot run in this browser", text);
} else {
  document.addEventListener("DOMContentLoaded", checkStarted);
}
