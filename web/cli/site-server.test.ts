import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serveSite } from "./site-server.ts";

let folder: string;
let server: Awaited<ReturnType<typeof serveSite>>;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "tickpad-server-"));
  await mkdir(join(folder, "site/assets"), { recursive: true });
  await writeFile(join(folder, "site/index.html"), "home");
  await writeFile(join(folder, "site/assets/a b.wasm"), "bytes");
  await writeFile(join(folder, "site-notes.txt"), "outside");
  await symlink(join(folder, "site-notes.txt"), join(folder, "site/link.txt"));
  await mkdir(join(folder, "site-private"));
  await writeFile(join(folder, "site-private/index.html"), "outside");
  await symlink(join(folder, "site-private"), join(folder, "site/linked"));
  server = await serveSite(join(folder, "site"), 0);
});

afterAll(async () => {
  await server.close();
  await rm(folder, { recursive: true });
});

/** Sends the path as it is written, which `fetch` would tidy first. */
function send(path, method = "GET", headers = {}) {
  return new Promise((resolve, reject) => {
    request(server.url, { path, method, headers }, async (response) => {
      resolve([response.statusCode, response.headers["content-type"], await text(response)]);
    })
      .on("error", reject)
      .end();
  });
}

test("serves the site's files on loopback", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await send("/?x=1")).toEqual([200, "text/html; charset=utf-8", "home"]);
  expect(await send("/assets/a%20b.wasm")).toEqual([200, "application/wasm", "bytes"]);
  expect(await send("/", "HEAD")).toEqual([200, "text/html; charset=utf-8", ""]);
});

test.each([
  "/../site-notes.txt",
  "/assets/../../site-notes.txt",
  "/../site-private/",
  "/%2e%2e%2fsite-notes.txt",
  "/%252e%252e%252fsite-notes.txt",
  "/..%5csite-notes.txt",
  "/%c0%ae%c0%ae/site-notes.txt",
  "/link.txt",
  "/linked/",
  "/linked/index.html",
  "/assets",
  "/assets/",
  "/%",
  "/index.html%00",
])("%s is not found", async (path) => {
  expect(await send(path)).toEqual([404, "text/plain", "Not found\n"]);
});

test("a file's path on the disk is not found", async () => {
  expect((await send(`/${join(folder, "site-notes.txt")}`))[0]).toBe(404);
});

test.each([
  ["localhost:8080", 200],
  ["app.localhost", 200],
  ["rebound.test", 403],
  ["localhost.rebound.test", 403],
  ["127.0.0.1.rebound.test:4173", 403],
])("a request for the host %s gets %i", async (host, status) => {
  expect((await send("/", "GET", { host }))[0]).toBe(status);
});

test("only reading is allowed", async () => {
  expect((await send("/index.html", "PUT"))[0]).toBe(405);
});
