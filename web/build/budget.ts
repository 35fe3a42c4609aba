// What a first visit downloads before the welcome script's grid ticks. tests-e2e/budget.spec.ts checks the list of
// files against a browser's requests.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin, Rolldown } from "vite";

const BUDGET_BYTES: number = 400_000;

/** Beside the site's folder, so that it is not published. */
const REPORT_PATH: string = "../budget.json";

/** The files that are fetched by address, and not imported. */
const FETCHED: readonly RegExp[] = [
  /^assets\/browser-check-.+\.js$/,
  /^assets\/relay-.+\.js$/,
  /^assets\/sandbox-.+\.js$/,
  /^assets\/kernels-.+\.wasm$/,
];

/** Gzipped bytes, by file. */
export type Weights = Readonly<Record<string, number>>;

/** The page, its icon, the engine, and the entry with every script and style sheet that it imports at once. */
export function firstTickFiles(bundle: Rolldown.OutputBundle): string[] {
  const outputs = Object.values(bundle);
  const files = new Set(outputs.filter((file) => file.type === "chunk" && file.isEntry).map((file) => file.fileName));
  // A set's iterator also visits what is added on the way.
  for (const name of files) {
    const file = bundle[name];
    for (const needed of file?.type === "chunk" ? [...file.imports, ...(file.viteMetadata?.importedCss ?? [])] : []) {
      files.add(needed);
    }
  }
  const fetched = FETCHED.map((pattern) => {
    const name = Object.keys(bundle).find((candidate) => pattern.test(candidate));
    if (name === undefined) {
      throw new Error(`The budget counts a file like ${pattern}, and the build has none.`);
    }
    return name;
  });
  return ["index.html", "icon.svg", ...files, ...fetched];
}

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;

/** Gives a summary, or throws with the weight of each file. */
export function checkWeights(weights: Weights): string {
  const total = Object.values(weights).reduce((sum, bytes) => sum + bytes, 0);
  const summary = `The first tick needs ${kilobytes(total)} gzipped, of a budget of ${kilobytes(BUDGET_BYTES)}.`;
  if (total > BUDGET_BYTES) {
    const lines = Object.entries(weights)
      .sort(([, a], [, b]) => b - a)
      .map(([name, bytes]) => `${kilobytes(bytes).padStart(10)}  ${name}`);
    throw new Error([`${summary} Load with import() what it can do without.`, ...lines].join("\n"));
  }
  return summary;
}

export function transferBudget(): Plugin {
  return {
    name: "tickpad:transfer-budget",
    writeBundle: {
      sequential: true,
      order: "post",
      async handler({ dir = "" }: Rolldown.NormalizedOutputOptions, bundle: Rolldown.OutputBundle): Promise<void> {
        const weights: Record<string, number> = {};
        for (const name of firstTickFiles(bundle)) {
          weights[name] = gzipSync(await readFile(join(dir, name))).length;
        }
        await writeFile(join(dir, REPORT_PATH), JSON.stringify(weights, null, 2));
        this.environment.logger.info(checkWeights(weights));
      },
    },
  };
}
