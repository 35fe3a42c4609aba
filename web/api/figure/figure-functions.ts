// The globals that start a figure.

import type { Engine } from "../../engine/engine.ts";
import { Figure, type PlotArguments } from "./figure.ts";
import { emptyLayout } from "./figure-layout.ts";
import { PLOT_STYLES } from "./mark-names.ts";
import type { PlotStyle } from "./picture.ts";

type FigureArguments = [rows?: number, cols?: number] | [{ readonly rows?: number; readonly cols?: number }];

export interface FigureFunctions {
  /**
   * An empty figure, with room for rows and columns of charts.
   * @example Figure().plotXy({ seriesName: "Price", t: trades, x: "Timestamp", y: "Price" }).show();
   */
  Figure(...size: FigureArguments): Figure;

  /**
   * A figure with one line.
   * @example const prices = plot("Price", trades, "Timestamp", "Price").show();
   */
  plot(seriesName: string, ...data: PlotArguments): Figure;

  /**
   * The ways to draw a series.
   * @example figure.axes({ plotStyle: PlotStyle.STACKED_AREA });
   */
  readonly PlotStyle: { readonly [Style in PlotStyle]: Style };
}

export function createFigureFunctions(engine: Engine): FigureFunctions {
  // A declared function, so that `new Figure()` works too.
  function createFigure(...size: FigureArguments): Figure {
    return engine.call(() => new Figure(engine, emptyLayout(size)));
  }
  return {
    Figure: createFigure,
    plot: (seriesName, ...data) => createFigure().plot(seriesName, ...data),
    PlotStyle: Object.freeze(
      Object.fromEntries(PLOT_STYLES.map((style) => [style, style])),
    ) as FigureFunctions["PlotStyle"],
  };
}
