import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

test("bytes become a data URL, of which nothing is cut", async () => {
  const page = await createPageRig();
  await page.run(`
    const png = new Uint8Array(300_001);
    png.set([0x89, 0x50, 0x4e, 0x47], 1);
    app = ui.flex(ui.image(png.subarray(1)), ui.avatar({ src: new TextEncoder().encode("<svg ></svg>") }));`);
  const [image, avatar] = page.tree()[0].children.map(({ props }) => props.src.join(""));
  expect(image).toMatch(/^data:image\/png;base64,iVBORw/);
  expect(Buffer.from(image.split(",")[1], "base64")).toHaveLength(300_000);
  expect(avatar).toMatch(/^data:image\/svg\+xml;/);
});

test.each([
  ["ui.image()", "takes a URL or bytes"],
  ["ui.image(new Uint8Array(9))", "not those of a PNG"],
  ["ui.image(new Uint8Array(6e6))", "5 MB at most"],
  [`ui.markdown("a", "b")`, "takes one text"],
  [`ui.markdown("a".repeat(100_001))`, "100,000 characters at most"],
  [`ui.html.htmlElement("iframe")`, 'does not allow the tag "iframe"'],
  [`ui.disclosure("Title")`, "needs a title, and then"],
  [`ui.contextualHelp("Title")`, "takes a heading, its content"],
])("%s is refused", async (call, message) => {
  await expect((await createPageRig()).run(call)).rejects.toThrow(message);
});

test("what the page reads of a released component gives no warning, and what it does not read gives one", async () => {
  const page = await createPageRig();
  await page.run(`
    ui.tabs(ui.tab("a"), { "aria-label": "Pages", id: "pages", UNSAFE_style: {} });
    ui.link("a", { name: "home", "aria-label": "Home" });
    ui.panel("a", { padding: 0, backgroundColor: "surface", overflow: "hidden", borderTopWidth: 1 });
    ui.panel("a", { width: 30 });`);
  expect(await page.lines()).toEqual([expect.stringContaining("ui.panel has no prop width")]);
});
