import { expect, type Page } from "@playwright/test";
import { test } from "./workbench.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

/** The app shows the text, at that address of its own. */
async function expectAt(page: Page, url: string, text: string) {
  await expect(page.getByRole("tabpanel").getByText(text, { exact: true })).toBeVisible();
  expect(new URL(page.url()).hash.replace(/^#\/(edit|app)\/\d+(\/-)?/, "")).toBe(url);
}

const goTo = (page: Page, url: string) => page.goto(`${page.url().replace(/\/-\/.*/, "")}/-${url}`);

test("an index route and a route with a param share the address", async ({ workbench, page }) => {
  await workbench.runLink(`
    const homePage = ui.component(() => ui.text("Home page"));
    const home = ui.component(() => ui.router(ui.route({ index: true, element: homePage })))();
    const userPage = ui.component(() => ui.text(\`User profile for user \${ui.useParams().userId}\`));
    const user = ui.component(() => ui.router(ui.route({ path: "{userId}", element: userPage })))();`);
  await expectAt(page, "", "Home page");
  await goTo(page, "/42");
  await expectAt(page, "/42", "User profile for user 42");
  await expect(page.getByRole("tabpanel", { name: "home" })).toContainText("/42");
  await page.goBack();
  await expectAt(page, "", "Home page");
  await page.goForward();
  await page.reload();
  await expectAt(page, "/42", "User profile for user 42");

  const markup = encodeURIComponent("<img src=x><b>Ada");
  await goTo(page, `/${markup}`);
  await expectAt(page, `/${markup}`, "User profile for user <img src=x><b>Ada");
});

test("nested routes with a fallback follow Back and Forward, and the script runs once", async ({ workbench, page }) => {
  await workbench.runLink(`
    println("started", Math.random());
    const navLinks = ui.component(() => {
      const navigate = ui.useNavigate();
      const places = { Home: "/", "All Users": "/users", "User 1": "/users/1", "User 2": "/users/2" };
      return ui.buttonGroup(
        Object.entries(places).map(([label, path]) => ui.actionButton(label, { onPress: () => navigate(path) })),
      );
    });
    const screen = (text: string) => ui.flex(navLinks(), ui.text(text), { direction: "column" });
    const userPage = ui.component(() => {
      const { userId } = ui.useParams();
      return screen(userId === undefined ? "All users page" : \`User profile for user \${userId}\`);
    });
    const app = ui.component(() =>
      ui.router(
        ui.route({ path: "users" }, ui.route({ path: "{userId?}", element: userPage })),
        ui.route({ index: true, element: ui.component(() => screen("Dashboard home")) }),
        ui.route({ path: "*", element: ui.component(() => screen("Page not found")) }),
      ),
    )();`);
  await expectAt(page, "", "Dashboard home");
  await expect(workbench.console).toContainText("started");
  const started = await workbench.console.textContent();
  await press(page, "All Users");
  await expectAt(page, "/users", "All users page");
  await press(page, "User 1");
  await expectAt(page, "/users/1", "User profile for user 1");
  await press(page, "User 2");
  await expectAt(page, "/users/2", "User profile for user 2");
  await page.goBack();
  await page.goBack();
  await expectAt(page, "/users", "All users page");
  await page.goForward();
  await expectAt(page, "/users/1", "User profile for user 1");
  await goTo(page, "/anything-else");
  await expectAt(page, "/anything-else", "Page not found");
  await press(page, "Home");
  await expectAt(page, "/", "Dashboard home");
  expect(await workbench.console.textContent()).toBe(started);
  await goTo(page, "/users/42");
  await page.reload();
  await expectAt(page, "/users/42", "User profile for user 42");
});

test("required, optional and wildcard params, on the app's own page", async ({ workbench, page }) => {
  await workbench.runLink(`
    const users = emptyTable(3);
    const userProfile = ui.component(() => {
      const { userId, section = "overview" } = ui.useParams();
      const navigate = ui.useNavigate();
      if (!/^\\d+$/.test(userId)) return ui.text("Invalid user ID");
      const to = (label: string, path: string) => ui.actionButton(label, { onPress: () => navigate(path) });
      return ui.flex(
        ui.text(\`User: \${userId}, Section: \${section}\`),
        ui.buttonGroup(to("Overview", userId), to("Settings", userId + "/settings"), to("Activity", userId + "/activity")),
        ui.buttonGroup([1, 2, 3].map((id) => to(\`User \${id}\`, \`/\${id}\`))),
        { direction: "column" },
      );
    });
    const notFound = ui.component(() => {
      const navigate = ui.useNavigate();
      const rest = ui.useParams()["*"];
      return [ui.text(\`Page not found: \${rest}\`), ui.actionButton("Go to User 1", { onPress: () => navigate("/1") })];
    });
    const app = ui.router(
      ui.route({ path: "{userId}" }, ui.route({ path: "{section?}", element: userProfile })),
      ui.route({ path: "*", element: notFound }),
    );`);
  await press(page, "Go to User 1");
  await expectAt(page, "/1", "User: 1, Section: overview");
  await page.getByRole("link", { name: "Open as app" }).click();
  await expect(page.getByRole("region", { name: "Editor" })).toHaveCount(0);
  await expect(page.getByRole("tab")).toHaveText(["app"]);
  await press(page, "Settings");
  await expectAt(page, "/1/settings", "User: 1, Section: settings");
  await press(page, "User 3");
  await expectAt(page, "/3", "User: 3, Section: overview");
  await press(page, "Activity");
  await expectAt(page, "/3/activity", "User: 3, Section: activity");
  await page.reload();
  await expectAt(page, "/3/activity", "User: 3, Section: activity");
  await page.goBack();
  await expectAt(page, "/3", "User: 3, Section: overview");
  await page.goForward();
  await expectAt(page, "/3/activity", "User: 3, Section: activity");
  await press(page, "Overview");
  await expectAt(page, "/3", "User: 3, Section: overview");
  await goTo(page, "/ada");
  await expectAt(page, "/ada", "Invalid user ID");
  await goTo(page, "/a/b/c");
  await expectAt(page, "/a/b/c", "Page not found: a/b/c");
  expect(page.url()).toContain("#/app/");

  await workbench.stopButton.click();
  await page.reload();
  await expect(page.getByText("This app came from a link")).toBeVisible();
  await workbench.runButton.click();
  await expectAt(page, "/a/b/c", "Page not found: a/b/c");
  await expect(page.getByRole("link", { name: "Edit" })).toHaveAttribute("href", /^#\/edit\/\d+\/-\/a\/b\/c$/);
});

test("links are anchors, unsafe ones are refused, and a failure stays in its panel", async ({ workbench, page }) => {
  await workbench.runLink(`
    const clock = timeTable("PT0.1S").reverse();
    const start = () => [
      ui.link("Onward", { to: "/next?x=1", onPress: (event) => println("pressed by", event.pointerType) }),
      ui.link("Mail", { href: "mailto:a@example.test" }),
      ui.link("Script", { href: " JavaScript:alert(1)" }),
      ui.textField({ label: "<i>Label</i>" }),
      ui.text("Painted", { color: "red;position:fixed" }),
    ];
    const app = ui.router(
      ui.route({ index: true, element: start }),
      ui.route({ path: "next", element: () => ui.link("Swap", { to: { path: "/last", replace: true } }) }),
      ui.route({ path: "last", element: () => "The end" }),
    );
    const broken = ui.component(() => { throw new Error("<b>No luck</b>"); })();`);
  await expect(page.getByRole("link", { name: "Mail" })).toHaveAttribute("href", "mailto:a@example.test");
  await expect(page.getByRole("link", { name: "Script" })).toHaveCount(0);
  await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText([
    '"Script" was refused',
    "color must be a colour",
  ]);
  await expect(page.getByRole("textbox", { name: "<i>Label</i>" })).toBeVisible();

  await page.getByRole("tab", { name: "broken" }).click();
  await expect(page.getByRole("tabpanel", { name: "broken" }).getByRole("alert")).toContainText("<b>No luck</b>");
  await workbench.expectTicking("clock");
  await page.getByRole("tab", { name: "app" }).click();

  const onward = page.getByRole("link", { name: "Onward" });
  await expect(onward).toHaveAttribute("href", /^#\/edit\/\d+\/-\/next\?x=1$/);
  await onward.click();
  await expect(workbench.console).toContainText("pressed by mouse");
  await page.getByRole("link", { name: "Swap" }).click();
  await expectAt(page, "/last", "The end");
  await page.goBack();
  await expectAt(page, "", "Onward");
});
