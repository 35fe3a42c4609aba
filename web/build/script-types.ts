// What the workbench's editor knows of scripts, as files for any other editor.

import type { Plugin } from "vite";
import { FILES } from "../workbench/editor/checker/declarations.ts";
import { declareApi } from "../workbench/editor/checker/global-declarations.ts";
import { Project } from "../workbench/editor/checker/project.ts";
import { generateDeclarations } from "./editor-declarations.ts";

const FOLDER: string = "script-types";

/** A worker's own declarations come along, since the API replaces some of them. The language's are the user's compiler's. */
const PLATFORM: readonly string[] = FILES.standard.slice(1);

const SETTINGS: object = {
  compilerOptions: {
    target: "esnext",
    module: "preserve",
    moduleDetection: "force",
    lib: ["esnext"],
    types: [],
    strict: false,
    noEmit: true,
    skipLibCheck: true,
  },
  files: [FILES.globals, FILES.package, ...PLATFORM].map((path) => `.${path}`),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the compiler puts the user's folder there.
  include: ["${configDir}/**/*.ts"],
};

export function scriptTypes(): Plugin {
  return {
    name: "tickpad:script-types",
    async generateBundle(): Promise<void> {
      const { files } = await generateDeclarations();
      const project = new Project(files);
      declareApi(project);
      const emit = (path: string, source: string): unknown =>
        this.emitFile({ type: "asset", fileName: FOLDER + path, source });
      for (const path of [...Object.keys(files).filter((each) => each.startsWith("/web/")), ...PLATFORM])
        emit(path, project.read(path));
      emit(FILES.globals, project.read(FILES.globals).replaceAll('import("/', 'import("./'));
      emit(FILES.package, project.read(FILES.package).replaceAll('import("/', 'import("./'));
      emit("/tsconfig.json", JSON.stringify(SETTINGS, null, 2));
    },
  };
}
