import { layoutOf } from "../../../api/figure/figure-registry.ts";
import { FigureViewer } from "../figure-viewer.ts";

/** Gives a function that takes a picture of the figure's first chart. */
export function viewerOf(rig, figure) {
  const viewer = new FigureViewer(rig.engine, (error) => error.message);
  const layout = layoutOf(figure.show());
  return (width = 200, zoom = undefined) =>
    viewer.picture(layout, { width, height: 90, zooms: zoom ? [{ cell: 0, axis: 0, width, ...zoom }] : [] }).charts[0];
}
