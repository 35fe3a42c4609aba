import { expect, test } from "vitest";
import { createPageRig } from "../worker/testing/page-rig.ts";

/** Each capital is a page that shows its name and its params. */
const PRELUDE = `
  const page = (name) => () => name + " " + JSON.stringify(ui.useParams());
  const [A, B, C, I, L, N, P, W] = [..."ABCILNPW"].map(page);
  const at = (path, element, ...children) => ui.route({ path, element }, ...children);
  const index = (element) => ui.route({ index: true, element });`;

const BINS = `at("bin/{id}", A), at("bin/new", B)`;

test.each([
  [`at("*", N), index(A)`, "/", "A {}"],
  [`at("*", N)`, "/", 'N {"*":""}'],
  [`at("*", N)`, "/x/y/", 'N {"*":"x/y"}'],
  [BINS, "/bin/new", "B {}"],
  [BINS, "/bin/7/", 'A {"id":"7"}'],
  [BINS, "/bin", 'No route matches the path "/bin".'],
  [BINS, "/Bin/7", 'No route matches the path "/Bin/7".'],
  [BINS, "/bin//7", 'No route matches the path "/bin//7".'],
  [BINS, "/bin/a%20b", 'A {"id":"a b"}'],
  [BINS, "/bin/a%2Fb", 'A {"id":"a/b"}'],
  [`at("{a}/x", A), at("x/{b}", B)`, "/x/x", 'A {"a":"x"}'],
  [`at("x/{a}/{b}", A), at("{c}/y/z", B)`, "/x/y/z", 'B {"c":"x"}'],
  [`at("bin", P, index(I), at("{id}", C))`, "/bin", "I {}"],
  [`at("bin", P, index(I), at("{id}", C))`, "/bin/7", 'C {"id":"7"}'],
  [`at("bin", null, index(I), at("{id?}", C))`, "/bin", "C {}"],
  [`at("{id}", null, index(I))`, "/7", 'I {"id":"7"}'],
  [`at(null, P, at("a", A))`, "/", "P {}"],
  [`at("a/{x?}/b", A)`, "/a/b", "A {}"],
  [`at("a/{x?}/b", A)`, "/a/1/b", 'A {"x":"1"}'],
  [`at("a/{x?}/{y?}", A)`, "/a/1", 'A {"x":"1"}'],
  [`at("f/*", W)`, "/f/p//q", 'W {"*":"p//q"}'],
  [`at("f/*", W)`, "/f", 'No route matches the path "/f".'],
  [`at("f/*", W), at("{a}/{b}", A)`, "/f/p", 'A {"a":"f","b":"p"}'],
  [`at("*/edit", W)`, "/p/q/edit", 'W {"*":"p/q"}'],
  [`at("{a}", A), at("{b}", B)`, "/1", 'A {"a":"1"}'],
  [`at("a/b", A), at("a", null, at("b", B))`, "/z", 'Line 5: Two routes have the same path, "/a/b".'],
  [`at("{x}/*", () => ui.router(at("{y}/log", L)))`, "/k/log", 'L {"y":"k"}'],
  [`at("/a/", null, at("/b/", B)), at("a", null), index(A), index(I)`, "/a/b", "B {}"],
  [`at("{x}", null, at("{x}", A))`, "/", 'Line 5: The route pattern "{x}/{x}" uses "x" more than once.'],
  ["index(null)", "/", 'The index route at "/" has no element.'],
])("%s at %s", async (routes, path, expected) => {
  const page = await createPageRig(path);
  await page.run(`${PRELUDE} app = ui.router(${routes});`);
  expect(page.text()).toBe(expected);
});

test("a route cannot be both a path and an index", async () => {
  const page = await createPageRig();
  await expect(page.run(`ui.route({ path: "a", index: true })`)).rejects.toThrow(/both a path/);
});

test("state lasts while the same component is matched, and starts afresh otherwise", async () => {
  const page = await createPageRig("/users/1");
  await page.run(`
    let mounts = 0;
    const user = ui.component(() => "user " + ui.useParams().id + " of mount " + ui.useState(() => ++mounts)[0]);
    const other = ui.component(() => "other " + ui.useState(() => ++mounts)[0]);
    app = ui.component(() => ui.router(ui.route({ path: "users/{id}", element: user }), ui.route({ path: "people/{id}", element: user }), ui.route({ path: "*", element: other })))();`);
  const seen = [page.text()];
  for (const url of ["/users/2", "/people/3", "/else", "/users/4"]) {
    await page.go(url);
    seen.push(page.text());
  }
  expect(seen).toEqual(["user 1 of mount 1", "user 2 of mount 1", "user 3 of mount 1", "other 2", "user 4 of mount 3"]);
});

test("pages that one function makes do not share their state", async () => {
  const page = await createPageRig("/a");
  await page.run(`
    const pageOf = (name) => ui.component(() => ui.useMemo(() => name, []));
    app = ui.router(["a", "b"].map((path) => ui.route({ path, element: pageOf(path) })));`);
  await page.go("/b");
  expect(page.text()).toBe("b");
});

test("an address with a scheme is refused as a path, and only its link is lost", async () => {
  const page = await createPageRig();
  await page.run(`app = ui.component(() => {
    const navigate = ui.useNavigate();
    const links = [" JavaScript:alert(1)", "https://example.test", "BTC:USD"].map((to) => ui.link("Go", { to }));
    return [links, ui.button({ onPress: () => navigate("https://example.test") })];
  })();`);
  expect(page.text()).toMatch(/^(A link was refused: [^|]+\|){2}Go\|$/);
  await page.emit(page.nodes("button")[0], "onPress");
  expect([page.history, await page.lines()]).toEqual([["/"], [expect.stringContaining("is no path of this app")]]);
});
