import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, type Locator } from "@playwright/test";
import { test } from "./folder.ts";

const APP: string = `const app = ui.fragment(
  ui.markdown("$x^2$\\n\\n~~~sql\\nselect 1\\n~~~"),
  ui.html.style("button { letter-spacing: 2px }"),
  ui.html.button("Tell", { onClick: () => ui.toast("Told") }),
  ui.contextualHelp("Heading", "Explained"),
);`;

async function useApp(root: Locator): Promise<void> {
  await expect(root.locator("math msup")).toBeVisible();
  await expect(root.locator(".hljs-keyword")).toHaveText("select");
  await expect(root.getByRole("button", { name: "Tell" })).toHaveCSS("letter-spacing", "2px");
  await root.getByRole("button", { name: "Help" }).click();
  await expect(root.getByText("Explained")).toBeVisible();
  await root.getByRole("button", { name: "Tell" }).click();
  await expect(root.locator("sp-toast")).toHaveText("Told");
  await expect(root.getByText("Explained")).toBeHidden();
}

test("toasts, markdown and HTML work in a published file and in both elements", async ({ page, folder }) => {
  cpSync(new URL("../dist/lib", import.meta.url), folder.at("lib"), { recursive: true });
  folder.write({
    "app.ts": APP,
    "index.html": `<!doctype html><link rel="icon" href="data:,">
      <tickpad-app src="app.ts" style="height: 300px"></tickpad-app><tickpad-view style="height: 300px"></tickpad-view>
      <script type="module">
        import "./lib/elements.js";
        import { createRuntime } from "./lib/index.js";
        const runtime = await createRuntime();
        await runtime.run(${JSON.stringify(APP)});
        document.querySelector("tickpad-view").value = runtime.get("app");
      </script>`,
  });
  expect(folder.tickpad("build", "app.ts", "--out", "one.html").status).toBe(0);
  await page.goto(pathToFileURL(folder.at("one.html")).href);
  await useApp(page.locator("body"));
  await page.goto(await folder.url(""));
  await useApp(page.locator("tickpad-app"));
  await useApp(page.locator("tickpad-view"));
});
