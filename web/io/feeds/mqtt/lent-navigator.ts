// The package's browser build reads `navigator.language` as it loads, and Node 20 has no navigator.

const isLent: boolean = !("navigator" in globalThis) && Reflect.set(globalThis, "navigator", {});

/** Other code tells Node from a browser by it. */
export function takeBackNavigator(): void {
  if (isLent) Reflect.deleteProperty(globalThis, "navigator");
}
