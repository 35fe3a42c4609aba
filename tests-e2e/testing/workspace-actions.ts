// What the tests of the workspace do and look at.

import { readFileSync } from "node:fs";

export const sample = (name) => readFileSync(new URL(`../../web/workbench/workspace/testing/${name}`, import.meta.url));

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export const listed = (dialog, list) => dialog.getByRole("list", { name: list }).locator("button > span");

export async function openDialog(page) {
  await button(page, "Workspace").click();
  return page.getByRole("dialog", { name: "Workspace" });
}

export async function pick(dialog, label, name, buffer) {
  const chooser = dialog.page().waitForEvent("filechooser");
  await button(dialog, label).click();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
}

export async function exportAll(dialog) {
  const download = dialog.page().waitForEvent("download");
  await button(dialog, "Export all").click();
  return readFileSync(await (await download).path());
}

/** Opens the site on the sample of what a version of Tickpad left in the browser. */
export async function openSample(page, version) {
  // A page of the site's origin that does not open the database.
  const body = '<link rel="icon" href="icon.svg">';
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("./blank");
  await page.evaluate(
    async ([version, json]) => {
      const sample = JSON.parse(json, (_, value) => {
        const content = value?.base64 ? Uint8Array.from(atob(value.base64), (byte) => byte.charCodeAt(0)) : value?.blob;
        return content ? new Blob([content]) : value;
      });
      const request = indexedDB.open("tickpad", version);
      request.onupgradeneeded = () => {
        for (const [name, { options, indexes = [], keys = [], values }] of Object.entries(sample.stores)) {
          const store = request.result.createObjectStore(name, options);
          for (const index of indexes) store.createIndex(index, index);
          for (const [index, value] of values.entries()) store.add(value, keys[index]);
        }
      };
      await new Promise((resolve) => request.addEventListener("success", resolve));
      request.result.close();
      for (const [key, draft] of Object.entries(sample.localStorage)) localStorage.setItem(key, JSON.stringify(draft));
    },
    [version, String(sample(`version-${version}/database.json`))],
  );
  await page.goto("./");
}
