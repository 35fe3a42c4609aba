// The page puts its snippets together as TypeScript, and writes them last of all in the script's language.
import type { LanguageName } from "../../script/language-name.ts";
import type { Snippet } from "./snippet.ts";

export type Writer = (typescript: string) => Snippet;

const writeTypeScript: Writer = (code: string): Snippet => ({ imports: [], code });

export async function writerFor(language: LanguageName = "typescript"): Promise<Writer> {
  return language === "python" ? (await import("./python-writer.ts")).writePython : writeTypeScript;
}
