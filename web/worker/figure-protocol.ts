/** The part of the protocol that carries charts. */

import type { Check } from "./checks.ts";

export type FigurePageMessage = { readonly type: "unplot"; readonly source: string };

export type FigureWorkerMessage = { readonly type: "figure"; readonly source: string };

export const isFigureBody: Check<Omit<FigureWorkerMessage, "type">> = (value): value is FigureWorkerMessage =>
  value === null;
