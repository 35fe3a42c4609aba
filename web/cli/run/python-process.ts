// What Python does for a script on disk before it starts and after it ends.
import { basename, dirname, isAbsolute, join } from "node:path";

/** The script's folder is Python's current one. JSON's strings are Python's too. */
export function pythonStart(file: string): string {
  return `__file__ = __import__("sys").argv[0] = ${JSON.stringify(basename(file))}`;
}

export const PYTHON_END: string = '__import__("importlib").import_module("tickpad._runtime.exits").finish()';

/** A traceback knows the script by no name, and its modules by their paths from its folder. */
export function withPaths(traceback: string, file: string): string {
  const pathOf = (name: string): string => {
    if (name === "<script>") return file;
    return name.startsWith("<") || isAbsolute(name) ? name : join(dirname(file), name);
  };
  return traceback.replace(/(?<=^[ |]+File ")[^"]+(?=", line \d)/gm, pathOf);
}
