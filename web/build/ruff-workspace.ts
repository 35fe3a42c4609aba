// Ruff, with the settings of the Python package.

import ruff from "@astral-sh/ruff-wasm-nodejs";

const SETTINGS: object = {
  "line-length": 120,
  "target-version": "py314",
  lint: {
    select: ["E", "W", "F", "B", "I", "UP", "ANN", "SIM", "RUF"],
    // A JavaScript value has no type that Python could check.
    ignore: ["ANN401"],
    isort: { "known-first-party": ["tickpad"] },
  },
};

export const workspace: ruff.Workspace = new ruff.Workspace(SETTINGS, ruff.PositionEncoding.Utf16);
