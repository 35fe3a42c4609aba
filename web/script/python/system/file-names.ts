// Which of Python's paths stand for files of the host.

const TOP: string = "/tickpad/";

/** Python's working folder. It lies this deep so that a path such as ../../a.csv is still known to be relative. */
export const FOLDER: string = `${TOP}_/_/_/_/_/files`;

/** Python itself, its packages, and the hidden folders of its home, which hold caches and temporary files. */
const PYTHONS_OWN: RegExp = /^\/((lib|dev|proc|etc|usr\/lib|usr\/share)(\/|$)|home\/pyodide(\/\.|$)|$)/;

/** The host's name for a plain absolute path, or undefined if only Python has it. */
export function hostNameOf(path: string): string | undefined {
  if (PYTHONS_OWN.test(path)) return undefined;
  if (!`${path}/`.startsWith(TOP)) return path;
  const [steps, base] = [path.replace(/\/$/, "").split("/"), FOLDER.split("/")];
  const shared = base.findIndex((step, index) => step !== steps[index]);
  const up = shared < 0 ? 0 : base.length - shared;
  return [...Array<string>(up).fill(".."), ...steps.slice(base.length - up)].join("/") || ".";
}
