import { expect, test } from "vitest";
import type { AxisPicture, ChartPicture } from "../../api/figure/picture.ts";
import { labellingOf, tickTexts, valueText } from "./value-text.ts";

function axisOf(type: AxisPicture["type"]): AxisPicture {
  return { dimension: "x", type, numberFormat: null, timeFormat: null, extent: null } as AxisPicture;
}

test("the ticks of an axis are all grouped, or none is", () => {
  const texts = (...ticks: number[]): string[] =>
    tickTexts(axisOf("number"), { categories: [], hasInstants: false, zone: "UTC" }, ticks, 1);
  expect(texts(8_000, 10_000)).toEqual(["8,000", "10,000"]);
  expect(texts(-10_000, -8_000)).toEqual(["-10,000", "-8,000"]);
  expect(texts(2023, 2024)).toEqual(["2023", "2024"]);
});

test("instants move to the chosen zone, and dates stay", () => {
  const texts = (zone: string, ...times: string[]): string[] => {
    const x = Float64Array.from(times, Date.parse);
    const series = [{ xAxis: 0, yAxis: 1, points: { x, y: x } }];
    const picture = { axes: [axisOf("time"), axisOf("number")], series, categories: [] } as unknown as ChartPicture;
    return Array.from(x, (time) => valueText(axisOf("time"), labellingOf(picture, zone), time));
  };
  expect(texts("America/Los_Angeles", "2024-03-01", "1969-03-02")).toEqual(["2024-03-01", "1969-03-02"]);
  expect(texts("Pacific/Auckland", "2024-03-01")).toEqual(["2024-03-01"]);
  expect(texts("America/Los_Angeles", "2024-03-01T00:00Z", "2024-03-01T09:30Z")).toEqual([
    "2024-02-29 16:00:00",
    "2024-03-01 01:30:00",
  ]);
});
