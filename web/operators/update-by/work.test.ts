import { flatWork } from "../testing/work.ts";

flatWork("an append to the cumulative and exponential operations", {
  query: (t, { CumSum, Ema }) => t.updateBy([CumSum("Total = N"), Ema("Time", "PT1H", "Smooth = X")], "Sym"),
  appendOnly: true,
});

// Each window is half of its table, and so a hundred times as wide on the large one.
flatWork("an append under a very wide exact sum", {
  query: (t, { RollingStd }) => t.updateBy([RollingStd(t.size / 2, 2, "Spread = X")]),
  appendOnly: true,
});

// A slider reads its window again each time it has moved a whole width. At half the table, that falls in these cycles.
flatWork("an append under a very wide maximum", {
  growsIn: ["worst"],
  query: (t, { RollingMax }) => t.updateBy([RollingMax("Time", (t.size / 2) * 1e9, "Most = N")]),
  appendOnly: true,
});

flatWork("an edit in the middle of rolling windows, Delta and Fill", {
  query: (t, { RollingAvg, RollingSum, Delta, Fill }) =>
    t.updateBy([RollingAvg(20, 5, "Mean = X"), RollingSum("Time", "PT20S", "Sum = N"), Delta("Step = N"), Fill("X")]),
});
