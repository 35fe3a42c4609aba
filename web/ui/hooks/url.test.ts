import { expect, test } from "vitest";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const START = "/start?a=1&b=2#here";

async function afterCalling(script) {
  const page = await createPageRig(START);
  await page.run(
    `app = ui.component(() => { navigate = ui.useNavigate(); setA = ui.useSetQueryParam("a"); setC = ui.useSetQueryParam("c"); return null; })();`,
  );
  await page.run(script);
  return page.history;
}

test.each([
  [`navigate("b")`, "/b"],
  [`navigate("./b")`, "/b"],
  [`navigate("../b/")`, "/b/"],
  [`navigate("/a/../b")`, "/a/b"],
  [`navigate("/é f%20g")`, "/%C3%A9%20f%20g"],
  [`navigate("?k=1")`, "/?k=1"],
  [`navigate("#top")`, "/#top"],
  [`navigate("/b?k=1#top", { queryParams: { k: ["2", "x y"] } })`, "/b?k=2&k=x+y#top"],
  [`navigate("/b#top", { fragment: "#end", queryParams: "?k=3" })`, "/b?k=3#end"],
  [`navigate({ fragment: "" })`, "/start?a=1&b=2"],
  [`navigate(null, { queryParams: {} })`, "/start#here"],
])("%s pushes %s", async (call, url) => {
  expect(await afterCalling(call)).toEqual([START, url]);
});

test("replace, and query setters, which replace by default and add up", async () => {
  expect(await afterCalling(`navigate("/b", { replace: true })`)).toEqual(["/b"]);
  expect(await afterCalling(`setA(["x", "y"]); setC("z")`)).toEqual(["/start?a=x&a=y&b=2&c=z#here"]);
  expect(await afterCalling("setA(null, false)")).toEqual([START, "/start?b=2#here"]);
});

test.each([
  [`navigate("")`, /A path must be text/],
  ["navigate()", /Give a path/],
  ["setA(5)", /string or an array/],
  ["ui.usePath()", /only in the body of a component/],
  [`ui.link("x", { to: "/", href: "https://example.test" })`, /either to or href/],
])("%s throws", async (call, message) => {
  await expect(afterCalling(call)).rejects.toThrow(message);
});

test("what the hooks read, also in a memo component", async () => {
  const page = await createPageRig();
  await page.run(`app = ui.component(() => JSON.stringify([
    ui.usePath(), ui.usePath(true), ui.useParams(), ui.useQueryParams(), ui.useQueryParam("k"), ui.useQueryParam("k", []), ui.useQueryParam("none", "d"), ui.useUrlComponents(),
  ]), { memo: true })();`);
  await page.go("/a%20b/?k=1&k=a+b&e#top");
  expect(JSON.parse(page.text())).toEqual([
    "/a%20b/",
    "/app/7/-/a%20b/",
    {},
    { k: ["1", "a b"], e: [""] },
    "a b",
    ["1", "a b"],
    "d",
    { scheme: "https", netloc: "example.test", path: "/app/7/-/a%20b/", query: "k=1&k=a+b&e", fragment: "top" },
  ]);
});

test("a link's URL follows the rules of navigate, and the current URL", async () => {
  const page = await createPageRig("/x?a=1");
  await page.run(
    `app = ui.component(() => [ui.link("one", { to: "b c" }), ui.link({ to: { fragment: "f", replace: true } }, "two")])();`,
  );
  await page.go("/y?a=2");
  expect(page.nodes("link").map(({ props }) => props)).toEqual([
    { url: "/b%20c", replace: false },
    { url: "/y?a=2#f", replace: true },
  ]);
});

test("a link's handler builds on the address that the link leads to", async () => {
  const page = await createPageRig("/x");
  await page.run(`app = ui.component(() => {
    const setTab = ui.useSetQueryParam("tab");
    return ui.link("go", { to: "/y", onPress: () => setTab("2") });
  })();`);
  await page.emit(page.nodes("link")[0], "onPress", { type: "press" });
  expect(page.history.at(-1)).toBe("/y?tab=2");
});
