import { deflateSync } from "node:zlib";
import { expect } from "vitest";
import { fuzz } from "../operators/testing/fuzz.ts";
import { arrange } from "../shell/panels/arrangement.ts";
import { readLayout } from "../shell/panels/layout.ts";
import { measure, namesOf } from "../shell/panels/place.ts";
import { appUrlOf, pageOf, scriptHash } from "./routes.ts";
import { zipOf } from "./workspace/testing/zip-of.ts";
import { readArchive } from "./workspace/transfer/archive.ts";
import { MANIFEST_PATH } from "./workspace/transfer/manifest.ts";
import { decodeShare, encodeShare } from "./workspace/transfer/share-link.ts";

const JSON_TOKENS = [...'[]{}",:\\-.1', "null", '"__proto__":{},'];
const STRAY_VALUES = [null, true, -1, 0, 0.5, 1e308, "", "row", [], [[]], {}, { tabs: [] }];
const PANELS = ["a", "b", "c", "#inspector"].map((name, index) => ({ name, kind: index % 2 ? "widget" : "table" }));
const PROGRESS = { signal: new AbortController().signal, report() {} };

/** Makers of stored values, in which a field now and then has a value of the wrong kind. */
function createValues({ pick, chance, below }) {
  const record = (fields) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [name, chance(0.03) ? pick(STRAY_VALUES) : value]),
    );
  const several = (make) => Array.from({ length: below(4) }, make);
  const name = () => pick([...PANELS.map((panel) => panel.name), "gone", "__proto__"]);
  const share = () => pick([5e-324, 1, 33.3, 100]);
  const place = (depth) =>
    depth > 3 || chance(0.4)
      ? record({ share: share(), tabs: several(name) })
      : record({ share: share(), direction: pick(["row", "column"]), parts: several(() => place(depth + 1)) });
  const layout = () =>
    record({
      version: pick([1, 2, 2, 3]),
      places: place(0),
      chosenTabs: several(name),
      closed: several(name),
      maximised: name(),
      splits: several(() => record({ key: name(), shares: several(share) })),
    });
  const script = () =>
    record({ name: name(), source: 'a = "é\\"[\ud800"', layout: chance(0.5) ? layout() : null, usedAt: 5 });
  const file = (_, index) => record({ name: `${index}.csv`, addedAt: 5, path: `files/${index}` });
  return { layout, script, manifest: () => record({ version: 1, scripts: several(script), files: several(file) }) };
}

fuzz("a page's address", 1000, () => ({
  tokens: [..."/?#%&=+", "/-/", "/-", "%2F", "%ff", "/a"],
  generate: ({ pick }, damage) =>
    damage(
      pick(["#/", "#/edit/7", "#/app/a%20b", "#/new?code=1+%2", "#/new?share=1.eJ", "#/docs/a#b", "#/examples"]) +
        pick(["", "/", "/-", "/-/users/42?tab=2#top"]),
    ),
  parse: (hash) => {
    const { kind, id } = pageOf(hash);
    expect(appUrlOf(hash)).toMatch(/^\//);
    if (id === undefined) return;
    // The script's own path survives the move to a copy.
    const moved = scriptHash(kind, "8", hash);
    expect([pageOf(moved), appUrlOf(moved)]).toEqual([{ kind, id: "8" }, appUrlOf(hash)]);
  },
}));

fuzz("a layout", 500, () => ({
  generate: (random) => createValues(random).layout(),
  parse: (stored) => {
    const size = { width: 1000, height: 800 };
    const place = arrange(PANELS, readLayout(stored).places, size);
    expect(namesOf(place).toSorted()).toEqual(PANELS.map(({ name }) => name).toSorted());
    expect(measure(place, size).filter(({ size }) => !(size.width * size.height > 0))).toEqual([]);
  },
}));

fuzz("a share link", 150, () => ({
  tokens: JSON_TOKENS,
  generate: (random, damage) => {
    // A checksum stops most damage to an outer layer, so the inner one is damaged most.
    const seldom = (text) => (random.chance(0.2) ? damage(text) : text);
    const packed = deflateSync(damage(JSON.stringify(createValues(random).script()))).toString("latin1");
    return seldom(`1.${Buffer.from(seldom(packed), "latin1").toString("base64url")}`);
  },
  parse: async (share) => {
    const script = structuredClone(await decodeShare(share));
    expect(JSON.stringify(await decodeShare(await encodeShare(script)))).toBe(JSON.stringify(script));
  },
  isRefusal: ({ message }) => message.startsWith("The link "),
}));

fuzz("an export file", 80, () => ({
  tokens: JSON_TOKENS,
  generate: (random, damage) => {
    const manifest = JSON.stringify(createValues(random).manifest());
    const isInner = random.chance(0.4);
    const entries = {
      [MANIFEST_PATH]: isInner ? damage(manifest) : manifest,
      "files/0": "A\n1",
      "files/1": "",
      "files/2": "x".repeat(99),
    };
    const zip = zipOf(entries).toString("latin1");
    // Damage that moves bytes spoils every offset, so most of it only overwrites.
    const place = random.below(zip.length);
    const overwritten =
      zip.slice(0, place) + random.pick(["\0", "\x01", "\x40", "\xff"]).repeat(random.pick([1, 2, 4]));
    return isInner ? zip : random.pick([damage(zip), overwritten + zip.slice(overwritten.length)]);
  },
  parse: async (zip) => {
    const { scripts, files } = await readArchive(new Blob([Buffer.from(zip, "latin1")]), 1_000_000, PROGRESS);
    for (const { source } of structuredClone(scripts)) expect(source).toBeTypeOf("string");
    for (const { content } of files) expect(["A\n1", "", "x".repeat(99)]).toContain(await content.text());
  },
  isRefusal: ({ message }) => /^(Its?|In its) /.test(message),
}));
