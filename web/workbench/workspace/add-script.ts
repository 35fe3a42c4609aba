import { clip } from "../../models/limits.ts";
import type { Notify } from "../../shell/notices/notice-list.ts";
import { sizeText } from "../../views/elements/size-text.ts";
import { scriptHash } from "../routes.ts";
import { fileNoticeKey } from "./add-file.ts";
import { IMPORTED, importable, MAX_NAME_LENGTH, markedFileName, modulePathOf } from "./names.ts";
import { newScript, type SavedScript } from "./schema.ts";
import type { ScriptStore } from "./script-store.ts";

/** Each edit saves the whole text. */
const MAX_BYTES: number = 2_000_000;

/** Rejects with the rest of a sentence about the file. */
async function sourceOf(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new Error(`is larger than ${sizeText(MAX_BYTES)}, which is the most for a script.`);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
  } catch (cause) {
    throw new Error("could not be read as UTF-8 text.", { cause });
  }
}

/** The script, and the sentence that says what became of it. No script that is here is replaced. */
async function store(scripts: ScriptStore, fileName: string, source: string): Promise<[SavedScript, string]> {
  const saved = importable(await scripts.list(), "python");
  for (let count = 0; ; count++) {
    const name = clip(markedFileName(fileName, IMPORTED, count), MAX_NAME_LENGTH);
    const namesake = saved.find((other) => other.name === modulePathOf(name));
    if (namesake?.source === source) return [namesake, `${name} is here already.`];
    if (namesake !== undefined && name.length < MAX_NAME_LENGTH) continue;
    // The file may be a stranger's, as an export may.
    const script = newScript({ name, source, language: "python", layout: null }, "import");
    await scripts.add(script);
    const remark = count === 0 ? "" : ` It is named ${name}, since you have another of that name.`;
    return [script, `Added ${fileName} as a Python script.${remark}`];
  }
}

/** Saves a dropped or picked `.py` file as a script, and offers to open it. Gives its id, unless it cannot be read. */
export async function addScript(
  scripts: ScriptStore,
  file: File,
  notify: Notify,
  onOpen?: () => void,
): Promise<string | null> {
  const key = fileNoticeKey(file.name);
  const source = await sourceOf(file).catch((error: Error) => error);
  if (source instanceof Error) {
    void notify({ key, tone: "warning", text: `"${file.name}" ${source.message}` });
    return null;
  }
  const [{ id }, text] = await store(scripts, file.name, source);
  void notify({ key, tone: "info", text, choices: ["Open"] }).then((choice) => {
    if (choice === null) return;
    onOpen?.();
    location.assign(scriptHash("edit", id));
  });
  return id;
}
