import { until } from "lit/directives/until.js";

/** Draws with code that is loaded when it is first needed. Until then, and if it cannot be, `plain` shows. */
export function loadedLater<Code>(
  load: () => Promise<Code>,
): (draw: (code: Code) => unknown, plain: unknown) => unknown {
  let loaded: Code | undefined;
  return (draw, plain) => {
    if (loaded !== undefined) return until(draw(loaded));
    const keepAndDraw = (code: Code): unknown => {
      loaded = code;
      return draw(code);
    };
    return until(
      load().then(keepAndDraw, () => plain),
      plain,
    );
  };
}
