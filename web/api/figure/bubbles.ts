// A scatter whose dots are sized or coloured by columns.

import type { Engine } from "../../engine/engine.ts";
import { AggMax, AggMin } from "../aggregation/aggregation-functions.ts";
import { type ColorScaleOptions, colorScaleOf } from "./color-scale.ts";
import { finiteValues, freeName } from "./measure.ts";
import { type Data, Inputs, type Needed, type Series, type SeriesOptions, type Split } from "./series.ts";
import { deriveUnheld } from "./series-tables.ts";

export type BubbleOptions = SeriesOptions &
  Split &
  Needed<"x" | "y"> & {
    /** Numbers, for the bubbles' areas. */
    readonly size?: Data;
    /** Numbers, for their colours. To colour by text, use `by`. */
    readonly color?: Data;
    /** Names each bubble in its tooltip. */
    readonly label?: Data;
    readonly colorScale?: ColorScaleOptions;
  };

export function bubbleSeries(engine: Engine, options: BubbleOptions): Series {
  const inputs = new Inputs(engine, "plotBubble", options, ["x", "y", "size", "color", "label"], ["by", "colorScale"]);
  const [xType, yType] = [inputs.typeOf("x"), inputs.typeOf("y")];
  const [size, shade] = [inputs.optionalNumbers("size"), inputs.optionalNumbers("color")];
  if ((size ?? shade) === undefined) throw new TypeError("plotBubble needs size, color or both.");
  if (shade === undefined && options.colorScale !== undefined) throw new TypeError("colorScale needs color.");
  const colorScale = shade === undefined ? undefined : colorScaleOf(shade, options.colorScale);
  const [x, y] = [inputs.column("x"), inputs.column("y")];
  const advice = inputs.blinkAdvice();
  const sizes = freeName("Sizes", [shade ?? ""]);
  const extremes = deriveUnheld(inputs.table, (table) =>
    table
      .view(`${sizes} = ${finiteValues(size ?? "0")}`, `Shades = ${finiteValues(shade ?? "0")}`)
      .aggBy([AggMin(`sizeMin = ${sizes}`, "shadeMin = Shades"), AggMax(`sizeMax = ${sizes}`, "shadeMax = Shades")]),
  );
  const data = {
    ...inputs.data({ x, y, size, shade, label: inputs.has("label") ? inputs.column("label") : undefined }),
    extras: { extremes },
  };
  const origins = { x: { column: x }, y: { column: y } };
  return { name: inputs.name, kind: "XY", mark: "BUBBLE", xType, yType, data, advice, origins, colorScale };
}
