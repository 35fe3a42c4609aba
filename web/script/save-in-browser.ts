/** The browser reads the address after the click has returned. */
const ADDRESS_MILLIS = 60_000;

/** Starts a download. */
export function saveInBrowser(name: string, content: Blob): void {
  if (typeof document === "undefined") throw new Error("Only a page can start a download, and this is a worker.");
  // Under any other type, a browser that showed the file would run it as a page of this site.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_MILLIS);
}
