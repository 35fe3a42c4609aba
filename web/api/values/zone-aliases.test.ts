import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test("an alias is read and written, in its own runtime alone", async () => {
  const [rig, other] = [await createRig(), await createRig()];
  rig.timeZoneAliasAdd("PAR", "Europe/Paris");
  const formulas = ["A = formatDateTime('2024-07-04T09:30 PAR', 'PAR')", "B = formatDate(now(), timeZone(`PAR`), `z`)"];
  expect(rig.emptyTable(1).view(formulas).toRows()).toEqual([{ A: "2024-07-04T09:30:00.000000000 PAR", B: "PAR" }]);
  expect(String(rig.parseZonedDateTime("2024-07-04T09:30 PAR"))).toBe("2024-07-04T09:30:00+02:00[Europe/Paris]");
  expect(() => rig.timeTable("2024-01-02T15:30 PAR", "PT1S")).not.toThrow();
  expect(() => other.timeZone("PAR")).toThrow('Cannot read "PAR" as a time zone');

  expect([rig.timeZoneAliasRm("ET"), rig.timeZoneAliasRm("ET")]).toEqual([true, false]);
  expect(() => rig.parseInstant("2024-07-04T09:30 ET")).toThrow("Cannot read");
  expect(rig.formatDateTime(rig.now(), "America/New_York")).toMatch(/ America\/New_York$/);
  expect(other.formatDateTime(other.now(), "America/New_York")).toMatch(/ ET$/);
});

test("a view does not change with the aliases", async () => {
  const { newTable, timeZoneAliasRm } = await createRig();
  const view = newTable({ S: ["2024-07-04T09:30 ET"] }).view("R = formatDateTime(parseInstantQuiet(S), 'ET')");
  timeZoneAliasRm("ET");
  expect(view.toColumns().R).toEqual(["2024-07-04T09:30:00.000000000 ET"]);
});

test.each([
  ["ET", "Europe/Paris", "it is one already"],
  ["UTC", "Europe/Paris", "it is a ZoneId already"],
  ["P1D", "Europe/Paris", "it is a Period already"],
  ["NY", "America/New_York", "America/New_York has the alias ET already"],
  ["a b", "Europe/Paris", "write a letter"],
  ["MARS", "Mars/Olympus", "as a time zone"],
])("%s for %s is refused", async (alias, zone, message) => {
  const { timeZoneAliasAdd } = await createRig();
  expect(() => timeZoneAliasAdd(alias, zone)).toThrow(message);
});
