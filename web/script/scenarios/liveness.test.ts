import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

/** Parcel N comes at second N, on belt N % 2. The rig starts once parcels 0 to 3 are there. */
async function createDepot() {
  const rig = await createScriptRig();
  await rig.runFor("PT3S", `const parcels = timeTable("PT1S").view("Parcel = i", "Belt = i % 2");`);
  return rig;
}

test("a preserved join outlives its block, and keeps only what it reads", async () => {
  const rig = await createDepot();
  await rig.run(`
    function pairWithNewest() {
      using scope = livenessScope();
      waiting = parcels.tail(2);
      const pairs = waiting.snapshot().join(parcels.lastBy("Belt"), "Belt", "Newest = Parcel");
      scope.preserve(pairs);
      return pairs;
    }
    const pairs = pairWithNewest();`);
  await rig.advance("PT4S");
  expect(rig.get("pairs").toColumns()).toEqual({ Parcel: [2, 3], Belt: [0, 1], Newest: [6, 7] });
  expect(() => rig.get("waiting").toRows()).toThrow("preserve");
});

test("a wrapped function gives plain values, and leaves no table behind", async () => {
  const rig = await createDepot();
  await rig.run(`const newestOnBelts = withLivenessScope(() => parcels.lastBy("Belt").toColumns().Parcel);`);
  // A table's first read leaves it a few bytes of index.
  rig.get("parcels").toRows();
  const before = rig.stats();
  await rig.run("println(newestOnBelts().join());");
  expect(rig.stats()).toEqual(before);
  await rig.advance("PT1S");
  await rig.run("println(newestOnBelts().join());");
  expect(rig.lines).toEqual(["2,3", "4,3"]);
});

test("a table that comes with its scope ticks until that is released, and another takes its place", async () => {
  const rig = await createDepot();
  const { nodes } = rig.stats();
  await rig.run(`
    function watchBelt(belt: number) {
      const scope = new LivenessScope();
      using _ = scope.open();
      return [parcels.where(\`Belt = \${belt}\`), scope];
    }
    const [odd, oddScope] = watchBelt(1);`);
  await rig.advance("PT2S");
  expect(rig.get("odd").toColumns().Parcel).toEqual([1, 3, 5]);

  await rig.run("oddScope.release(); const [even, evenScope] = watchBelt(0);");
  await rig.advance("PT1S");
  expect(() => rig.get("odd").toRows()).toThrow("preserve");
  expect(rig.get("even").toColumns().Parcel).toEqual([0, 2, 4, 6]);

  await rig.run("evenScope.release();");
  expect(rig.stats().nodes).toBe(nodes);
  await expect(rig.run("evenScope.release();")).rejects.toThrow("already been released");
});

test("manage moves a table between scopes, and unmanage lets it go", async () => {
  const rig = await createDepot();
  await rig.run(`
    const keeper = new LivenessScope();
    livenessScope(() => keeper.manage((count = parcels.countBy("Count"))));
    println(isLivenessReferent(count), isLivenessReferent(count.toRows()));`);
  await rig.advance("PT1S");
  expect(rig.lines).toEqual(["true false"]);
  expect(rig.get("count").toRows()).toEqual([{ Count: 5 }]);
  await rig.run("keeper.unmanage(count);");
  expect(() => rig.get("count").toRows()).toThrow("released");
  await expect(rig.run("keeper.manage(count);")).rejects.toThrow("no longer live");
  await expect(rig.run("keeper.manage(7);")).rejects.toThrow("liveness referents");
});

test("preserve hands a table out by one scope, and only from the innermost", async () => {
  const rig = await createDepot();
  await rig.run(`
    livenessScope(() => {
      last = livenessScope((inner) => inner.preserve(parcels.tail(1)));
      println(last.toColumns().Parcel[0]);
    });`);
  expect(rig.lines).toEqual(["3"]);
  expect(() => rig.get("last").toRows()).toThrow("released");
  await expect(
    rig.run("livenessScope((outer) => livenessScope(() => outer.preserve(parcels.tail(1))));"),
  ).rejects.toThrow("innermost");
});
