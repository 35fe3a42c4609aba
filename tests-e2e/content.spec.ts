import { expect, type Locator } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { holdCode } from "./held-code.ts";
import { test, Workbench } from "./workbench.ts";

const SVG: string = `new TextEncoder().encode('<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20" fill="teal"/></svg>')`;
const SAY: string = `const say = (name) => (...args) => println(name, JSON.stringify(args));`;

const boxOf = (locator: Locator) => locator.evaluate((element) => element.getBoundingClientRect().toJSON());

test("toasts stay, act, and time out unless the pointer is on them", async ({ workbench, page }) => {
  await page.clock.install();
  await workbench.runLink(`${SAY}
    const app = ui.flex(
      ui.button("Sell", { onPress: () => ui.toast("<b>Sold</b>", { variant: "positive", timeout: 1, actionLabel: "Undo", onAction: say("undo"), shouldCloseOnAction: true, onClose: say("closed") }) }),
      ui.button("Note", { onPress: () => { ui.toast("Brief", { timeout: 1, onClose: say("over") }); ui.toast("Lasting", { variant: "negative" }); } }),
    );`);
  const toasts = page.locator("sp-toast");
  await page.getByRole("button", { name: "Sell" }).click();
  await page.getByRole("button", { name: "Note" }).click();
  await expect(toasts).toHaveText([/<b>Sold<\/b>/, /Brief/, /Lasting/]);
  await toasts.nth(1).hover();
  await expectAccessible(page, "toasts");
  await page.clock.runFor(6_000);
  await expect(toasts).toHaveCount(3);
  await page.mouse.move(0, 0);
  await page.clock.runFor(6_000);
  await expect(toasts).toHaveText([/Sold/, /Lasting/]);
  await page.getByRole("button", { name: "Undo" }).press("Enter");
  await expect(workbench.console).toContainText(/over \[\].*undo \[\].*closed \[\]/s);
  await expect(page.getByRole("button", { name: "Note" })).toBeFocused();
  await workbench.stopButton.click();
  await toasts.getByRole("button", { name: "Close" }).click();
  await expect(toasts).toHaveCount(0);
});

test("markdown is drawn from its tokens, and loads colours and math only when it has some", async ({
  workbench,
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  const first =
    "# Title\n\n**Bold** &amp;lt; <b>raw</b> $5 or $6 [bad](javascript:go) [out](https://example.test) [more](/more)";
  const second = "```js\nconst a = '<b>';\n```\n\n$\\frac{a}{b}$ and $\\href{https://example.test}{c}$ and $\\oops$";
  await workbench.runLink(`
    const app = ui.component(() => ui.markdown(ui.usePath() === "/" ? ${JSON.stringify(first)} : ${JSON.stringify(second)}, { padding: 7 }))();`);
  const text = page.locator(".ui-markdown");
  await expect(text.getByRole("heading", { level: 1 })).toHaveText("Title");
  await expect(text.locator("p")).toHaveText(
    /^Bold &lt; <b>raw<\/b> \$5 or \$6 bad \(the link to javascript:go was refused\)/,
  );
  await expect(text.getByRole("link")).toHaveText(["out", "more"]);
  await expect(text).toHaveCSS("padding", "7px");
  expect(fetched.filter((url) => /latex|code-colors/.test(url))).toEqual([]);

  await text.getByRole("link", { name: "more" }).press("Enter");
  await expect(text.locator(".hljs-string")).toHaveText("'<b>'");
  await expect(text.locator("math mfrac")).toHaveText("ab");
  await expect(text.locator(".ui-bad-math")).toHaveText([/href/, /oops/]);
  await expect(text.locator("b, [href]")).toHaveCount(0);
  await expectAccessible(page, "markdown");
});

test("disclosures, help and tabs answer the keyboard", async ({ workbench, page }) => {
  await workbench.runLink(`${SAY}
    const app = ui.fragment(
      ui.disclosure(ui.disclosureTitle("Fees", { level: 2 }), ui.disclosurePanel(ui.textField({ label: "Rate" })), { onExpandedChange: say("fees") }),
      ui.accordion(ui.disclosure("One", "First", { id: "a" }), ui.disclosure("Two", "Second", { id: 2 }), ui.disclosure("Off", "No", { isDisabled: true }), { defaultExpandedKeys: ["a"], onExpandedChange: say("open") }),
      ui.contextualHelp("Spread", "Ask less bid", ui.link("More", { onPress: say("more") }), { onOpenChange: say("help") }),
      ui.tabs(
        ui.tabList(ui.item(ui.icon("search", { size: "XXS" }), "Find", { key: "f" }), ui.item("Keep", { key: "k" }), { "aria-label": "Pages" }),
        ui.tabPanels(ui.item("Kept", { key: "k" }), ui.item(ui.illustratedMessage(ui.icon("search"), ui.heading("Nothing"), ui.content("Try again")), { key: "f" })),
        { orientation: "vertical", onChange: say("tab") },
      ),
    );`);
  const widget = page.locator("tp-widget");
  const button = (name: string): Locator => widget.getByRole("button", { name, exact: true });
  await widget.getByRole("heading", { level: 2 }).getByRole("button").press("Enter");
  await widget.getByLabel("Rate").fill("2");
  await button("Fees").press("Space");
  await expect(widget.getByRole("textbox")).toBeHidden();
  await button("Fees").click();
  await expect(widget.getByRole("textbox")).toHaveValue("2");
  await expect(widget.getByText("First")).toBeVisible();
  await button("Two").press("Enter");
  await expect(widget.getByText("First")).toBeHidden();
  await expect(button("Off")).toBeDisabled();

  await button("Help").press("Enter");
  await expect(page.getByRole("dialog", { name: "Spread" })).toBeFocused();
  await expect(widget.getByRole("heading", { name: "Nothing" })).toBeVisible();
  await expectAccessible(page, "disclosures and help");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect(button("Help")).toBeFocused();

  await widget.getByRole("tablist", { name: "Pages" }).waitFor();
  await widget.getByRole("tab", { name: "Find" }).press("ArrowDown");
  const kept = widget.getByRole("tabpanel", { name: "Keep" });
  await expect(kept).toHaveText("Kept");
  expect((await boxOf(kept)).left).toBeGreaterThan((await boxOf(widget.locator("sp-tabs"))).right);
  await expect(workbench.console).toContainText(
    /fees \[true\].*fees \[false\].*open \[\[2\]\].*help \[true\].*more.*help \[false\].*tab \["k"\]/s,
  );
});

test("HTML has its attributes, styles and events, and what is not on the list is refused by name", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`${SAY}
    const { div, form, label, input, select, option, button, style, a, table, tbody, tr, td, textarea } = ui.html;
    const app = ui.component(() => {
      const [code, setCode] = ui.useState("a");
      return [
        style(".pane td:first-child, button, body { letter-spacing: 3px }"),
        div(table(tbody(tr(td("Cell", { colSpan: 2, style: { paddingLeft: 9 } })))), { className: "pane" }),
        form(
          label("Code", { htmlFor: "code" }),
          input({ id: "code", name: "submit", value: code, onChange: ({ target }) => setCode(target.value.toUpperCase()) }),
          select(option("x"), option("y"), { name: "pick", defaultValue: "y", "aria-label": "Pick" }),
          textarea({ name: "note", defaultValue: "n", "aria-label": "Note" }),
          label(input({ type: "checkbox", name: "on", value: "yes", defaultChecked: true }), "On"),
          button("Send"),
          { onSubmit: ({ values }) => say("sent")(values) },
        ),
        div({ onclick: "go()" }),
        div({ style: { backgroundImage: "url(icon.svg)" } }),
        a("Bad", { href: "javascript:go()" }),
        style('@import "icon.svg";'),
        div({ onWheel() {} }),
      ];
    })();`);
  const widget = page.locator("tp-widget");
  await expect(widget.getByRole("cell")).toHaveCSS("letter-spacing", "3px");
  await expect(widget.getByRole("cell")).toHaveCSS("padding-left", "9px");
  await expect(widget.locator(".user-pane")).toHaveCSS("border-top-width", "0px");
  await expect(workbench.runButton).toHaveCSS("letter-spacing", "normal");
  await expect(widget.locator(".problem")).toHaveText([/onclick/, /url\(\)/, /href must/, /@import/, /onWheel/]);
  await widget.getByLabel("Code").press("End");
  await page.keyboard.type("bc");
  await expect(widget.getByLabel("Code")).toHaveValue("ABC");
  await page.keyboard.press("Enter");
  await expect(workbench.console).toContainText('sent [{"submit":"ABC","pick":"y","note":"n","on":"yes"}]');
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  for (const [key, text] of Object.entries({ x: "AXBC", y: "AXYBC" })) {
    await page.keyboard.type(key);
    await expect(widget.getByLabel("Code")).toHaveValue(text);
  }
  await expectAccessible(page, "HTML");
  await workbench.stopButton.click();
  await expect(widget.getByRole("button", { name: "Send" })).toBeDisabled();
});

test("nothing that a script positions leaves its panel or its dialog", async ({ workbench, page }) => {
  await workbench.runLink(`${SAY}
    const cover = (id) => ui.view({ id, position: "fixed", top: -999, start: -999, width: 4000, height: 1003, zIndex: 9999, backgroundColor: "teal" });
    const app = ui.fragment(
      cover("cover"),
      ui.view("Box", { borderStartWidth: "thick", borderYColor: "#010203", borderTopEndRadius: 5, UNSAFE_style: { fontWeight: 700, textIndent: 2 } }),
      ui.flex(ui.dialogTrigger(
        ui.button("Open"),
        ui.dialog(ui.heading("Note"), ui.content(cover("inner")), ui.footer("Small print"), { size: "S", onDismiss: say("dismissed") }),
        { type: "popover", placement: "left top", offset: 20, isKeyboardDismissDisabled: true },
      ), { justifyContent: "end", UNSAFE_style: { color: "transparent" } }),
      ui.link("Save", { href: "data:text/plain,hi", download: "hi.txt", rel: "nofollow" }),
      ui.html.fieldset(ui.dialogTrigger(ui.text("Held"), ui.dialog("No Stop"), { isOpen: true }), { disabled: true }),
      ui.colorPicker(cover("swatch"), { label: "Tint", defaultValue: "#123456" }),
      ui.picker(ui.item(ui.icon("search", { id: "choice", position: "fixed", top: -2000, left: -2000, width: 5000, height: 5000 }), "One"), { label: "Pick" }),
      ui.row(ui.column("Narrow", { width: 25 }), ui.column("Wide")),
      ui.footer("a", { UNSAFE_style: { pointerEvents: "none" } }),
      ui.html.a("b", { rel: "opener" }),
    );`);
  const widget = page.locator("tp-widget");
  const idAbove = async (locator: Locator): Promise<string | undefined> =>
    page.evaluate(({ x, y }) => document.elementFromPoint(x + 20, y + 2)?.id, await boxOf(locator));
  await expect(widget.locator(".problem")).toHaveText([/pointer-events is not allowed/, /rel must/]);
  expect([await idAbove(widget), await idAbove(workbench.runButton)]).toEqual(["user-cover", ""]);
  const box = widget.locator(".ui-view", { hasText: "Box" });
  await expect(box).toHaveCSS("border-width", "0px 0px 0px 2px");
  await expect(box).toHaveCSS("border-bottom-color", "rgb(1, 2, 3)");
  await expect(box).toHaveCSS("border-radius", "0px 5px 0px 0px");
  await expect(box).toHaveCSS("text-indent", "2px");
  expect((await boxOf(widget.getByText("Narrow"))).width).toBeCloseTo((await boxOf(box)).width / 4, 0);

  const [trigger, dialog] = [widget.getByRole("button", { name: "Open" }), page.getByRole("dialog", { name: "Note" })];
  const { left } = await boxOf(trigger);
  await trigger.press("Enter");
  await expect(dialog).toContainText("Small print");
  await expect.poll(async () => Math.round(left - (await boxOf(dialog)).right)).toBe(20);
  expect([await idAbove(dialog), await idAbove(workbench.runButton)]).toEqual(["user-inner", ""]);
  await expect(dialog.getByRole("button", { name: "Stop" })).not.toHaveCSS("color", "rgba(0, 0, 0, 0)");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await expect(dialog).toBeVisible();
  await page.mouse.click(5, 300);
  await expect(workbench.console).toContainText("dismissed []");

  for (const [name, id] of Object.entries({ Tint: "swatch", Pick: "choice" })) {
    await widget.getByRole("button", { name }).press("Enter");
    await expect(widget.locator(`[popover] #user-${id}, sp-menu-item #user-${id}`)).toBeVisible();
    expect(await idAbove(workbench.runButton)).toBe("");
    await page.keyboard.press("Escape");
  }

  await expect(widget.getByRole("link", { name: "Save" })).toHaveAttribute("rel", "nofollow noopener noreferrer");
  await widget.getByRole("link", { name: "Save" }).click();
  await expect(page.locator("tp-notices")).toContainText("hi.txt");
});

// This one breaks the page's policy on purpose, which the usual fixture would fail it for.
test("an image shows, or says why it does not", async ({ page, context }) => {
  const workbench = new Workbench(page);
  await holdCode(context);
  await page.route("https://example.test/**", (route) => route.abort());
  await workbench.runLink(`${SAY}
    const on = (name) => ({ alt: name, onLoad: say("loaded " + name), onError: say("failed " + name) });
    const app = ui.fragment(
      ui.image(${SVG}, { ...on("Bytes"), objectFit: "cover" }),
      ui.avatar("icon.svg", { ...on("Face"), size: "avatar-size-500" }),
      ui.image("https://example.test/a.png", on("Far")),
      ui.image("data:image/png;base64,AAAA", on("Broken")),
      ui.html.img({ src: "javascript:go()", ...on("Odd") }),
    );`);
  await expect(page.locator(".ui-no-image")).toHaveText([/Far.*content policy/s, /could not be loaded/, /was refused/]);
  for (const line of ["loaded Bytes", "loaded Face", "failed Far", "failed Broken", "failed Odd"]) {
    await expect(workbench.console.getByText(`${line} []`)).toHaveCount(1);
  }
  expect(await boxOf(page.getByRole("img", { name: "Bytes" }))).toMatchObject({ width: 40, height: 20 });
  expect(await boxOf(page.getByRole("img", { name: "Face" }))).toMatchObject({ width: 32, height: 32 });
  await expectAccessible(page, "images");
});
