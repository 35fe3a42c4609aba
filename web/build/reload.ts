import { join } from "node:path";
import type { Plugin, ViteDevServer } from "vite";
import { ROOT } from "./root.ts";

/** Reloads the page for the code that Vite's own graph does not see: the sandbox's, and the kernels. */
export function reloadOnEngineChange(): Plugin {
  let compiling: Promise<void> = Promise.resolve();

  async function compileKernels(server: ViteDevServer): Promise<void> {
    const compiler = await import("assemblyscript/asc");
    const { error, stderr } = await compiler.main(["--baseDir", ROOT]);
    if (error === null) {
      (await import("./split-kernels.ts")).splitKernels();
      server.ws.send({ type: "full-reload" });
    } else {
      server.config.logger.error(stderr.toString());
      server.ws.send({ type: "error", err: { message: stderr.toString(), stack: "" } });
    }
  }

  return {
    name: "tickpad:reload-on-engine-change",
    configureServer(server: ViteDevServer): void {
      server.watcher.add(join(ROOT, "assembly"));
      server.watcher.on("change", (path: string) => {
        if (path.startsWith(join(ROOT, "assembly"))) {
          compiling = compiling.then(() => compileKernels(server));
        } else if (path.startsWith(join(ROOT, "web")) && /((?<!\.test)\.ts|\.py)$/.test(path)) {
          server.ws.send({ type: "full-reload" });
        }
      });
    },
  };
}
