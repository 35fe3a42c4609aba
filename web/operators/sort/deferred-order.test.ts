import { expect, test } from "vitest";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { groupRows, sortRows } from "../testing/model.ts";
import { createCheckableRig } from "../testing/property.ts";
import { createRandom } from "../testing/random.ts";

/** Three batches, the last of them short. An eighth is selected, and one row more sorts the table. */
const SIZE = 8800;
const COUNTS = [1, 7, 513, SIZE / 8, SIZE / 8 + 1];
const TYPES = { Id: "int", Few: "int", X: "double", Sym: "String", Down: "long", Same: "int", G: "int" };
const DOUBLES = [null, Number.NaN, 0, -0, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, 1.5];

const random = createRandom(1);
const ROWS = Array.from({ length: SIZE }, (_, Id) => ({
  Id,
  Few: random.pick([null, -1, 0, 1]),
  X: random.chance(0.1) ? random.pick(DOUBLES) : random.below(900),
  Sym: random.chance(0.01) ? null : `s${random.below(300)}`,
  Down: (SIZE - Id) >> 1,
  Same: 1,
  G: random.chance(0.001) ? null : random.below(40),
}));

const idsOf = (rows) => rows.map((row) => row.Id).join();
const shown = (table) => idsOf(table.view("Id").toRows());

async function open() {
  const rig = await createCheckableRig();
  return { rig, table: rig.newTable(ROWS, { types: TYPES }) };
}

const ORDERS = [["Few"], ["X"], ["Sym"], ["Down"], ["Same"], ["Few", "X"], ["Same", "Sym", "Few"], ["Sym", "Down"]];

test.each(ORDERS.map((keys) => [keys]))("the ends of a sort by %s, and of its groups, are stable", async (keys) => {
  const { table } = await open();
  for (const direction of [1, -1]) {
    const sorted = () => (direction > 0 ? table.sort(keys) : table.sortDescending(keys));
    const expected = sortRows(ROWS, keys, direction);
    for (const count of COUNTS) {
      expect(shown(sorted().head(count)), `head ${count}`).toBe(idsOf(expected.slice(0, count)));
      expect(shown(sorted().tail(count)), `tail ${count}`).toBe(idsOf(expected.slice(-count)));
    }
    // With 41 groups, 53 rows of each are the most that are selected.
    const groups = [...groupRows(expected, ["G"]).values()];
    for (const count of [1, 4, 53, 54]) {
      expect(shown(sorted().headBy(count, "G"))).toBe(idsOf(groups.flatMap((rows) => rows.slice(0, count))));
      expect(shown(sorted().tailBy(count, "G"))).toBe(idsOf(groups.flatMap((rows) => rows.slice(-count))));
    }
  }
});

test("slices agree in whatever order they are read, with computed keys and sweeps between them", async () => {
  const { rig, table } = await open();
  const expected = sortRows(ROWS, ["Sym"]);
  const named = table.updateView("Name = Sym == null ? null : `x` + Sym");
  for (let seed = 0; seed < 12; seed++) {
    const { below, pick, chance } = createRandom(seed);
    const sorted = named.sort("Name");
    for (let read = 0; read < 8; read++) {
      const [offset, length] = [below(pick([3, 60, 60, 1200])), below(40)];
      const start = chance(0.5) ? offset : SIZE - 1 - offset - length;
      const part = expected.slice(start, start + length);
      expect(shown(sorted.slice(start, start + length)), `seed ${seed}, read ${read}`).toBe(idsOf(part));
      rig.engine.stats();
    }
  }
});

test("a sort that was read in part serves every reader of its order", async () => {
  const { rig, table } = await open();
  const ticking = rig.inputTable(table).sort("X");
  const other = rig.inputTable(table.head(50));
  const queries = [
    (t) => t.reverse().head(9),
    (t) => t.where("Few == 1"),
    (t) => t.updateBy(rig.CumSum("Total = Id"), "G").view("Id = Total"),
    (t) => t.sort("Few").tail(20),
    (t) => t.lastBy("G"),
    (t) => t.view("G", "Id").sumBy("G"),
    (t) => t.whereIn(other, "Sym"),
    (t) => other.view("Sym").join(t, "Sym", "Id"),
    (t) => t.join(other, "Sym", "Other = Id"),
    (t) => rig.merge(t, other),
  ];
  for (const query of queries) {
    const sorted = table.sort("X");
    sorted.head(5);
    sorted.tail(5);
    expect(shown(query(sorted)), String(query)).toBe(shown(query(ticking)));
  }
});

test("a formula sees the positions and the neighbours of a sort that was read in part", async () => {
  const { table } = await open();
  const expected = sortRows(ROWS, ["X"]).map((_, at, rows) => ({ Id: at + (rows[at + 1]?.Id ?? 0) }));
  for (const count of [4, 5, 6, SIZE - 1]) {
    const sorted = table.sort("X");
    sorted.head(5);
    expect(shown(sorted.view("Id = i + Id_[i + 1]").head(count))).toBe(idsOf(expected.slice(0, count)));
  }
});

test("a sort outlives the scope of its parent, and takes its memory with it", async () => {
  const { rig, table } = await open();
  const expected = sortRows(ROWS, ["Down"]);
  const round = () => {
    const [outer, inner] = [new rig.LivenessScope(), new rig.LivenessScope()];
    outer.open(() => {
      const sorted = inner.open(() => {
        const result = table.select("Id", "Key = Down * 2").sort("Key");
        inner.preserve(result);
        return result;
      });
      inner.release();
      table.select("Litter = -1L", "More = -1");
      expect(shown(sorted.tail(3))).toBe(idsOf(expected.slice(-3)));
      expect(shown(sorted)).toBe(idsOf(expected));
    });
    outer.release();
    return rig.engine.stats().usedBytes;
  };
  expect(round()).toBe(round());
});

test("a long chain of sorts can be read", async () => {
  const { table } = await open();
  let sorted = table.head(5);
  for (let link = 0; link < 1500; link++) sorted = sorted.sortDescending("Id");
  expect(shown(sorted)).toBe("4,3,2,1,0");
});

test("a key that cannot be computed fails the sort itself", async () => {
  const { table } = await open();
  expect(() => table.updateView("Rest = 1 % (Id - 8000)").sort("Rest")).toThrow(/by zero/);
});

test("a read that runs out of memory leaves nothing behind, and can be tried again", async () => {
  const { rig, table } = await open();
  const { wasm } = rig.engine;
  const expected = idsOf(sortRows(ROWS, ["Sym", "X"]));
  // The pool's and the scratch memory keep the size that this gives them.
  shown(table.sort(["Sym", "X"]));
  let failures = 0;
  for (let room = 20_000; room < 600_000; room += 60_000) {
    const sorted = table.sort(["Sym", "X"]).view("Id");
    const [spare, ballast] = [new MemoryOwner(wasm), new MemoryOwner(wasm)];
    wasm.kernels.heapAllocate(spare.address, room);
    for (let bytes = 2 ** 30; bytes >= 4096; bytes /= 2) {
      expect(() => {
        while (true) wasm.kernels.heapAllocate(ballast.address, bytes);
      }).toThrow(/Out of memory/);
    }
    spare.dispose();
    const before = wasm.usedBytes;
    try {
      sorted.toRows();
    } catch (error) {
      expect(error.message).toMatch(/Out of memory/);
      expect(wasm.usedBytes).toBe(before);
      failures++;
    }
    ballast.dispose();
    expect(shown(sorted)).toBe(expected);
  }
  expect(failures).toBeGreaterThan(2);
});
