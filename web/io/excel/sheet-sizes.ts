import type { ZipEntry } from "../packed/zip/library.ts";

async function tagsOf(part: ZipEntry | undefined, name: string): Promise<string[]> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  await part?.unpack((piece) => void pieces.push(piece));
  return (await new Blob(pieces).text()).match(new RegExp(String.raw`<(\w+:)?${name}\s[^<>]*>`, "g")) ?? [];
}

function attributeOf(tag: string, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}=["']([^"']*)`).exec(tag)?.[1];
}

/** The unpacked size of each sheet, where it can be found. The library does not say which part is whose. */
export async function sheetSizesOf(parts: readonly ZipEntry[]): Promise<(number | undefined)[]> {
  const partsByName = new Map(parts.map((part) => [part.name, part]));
  const links = await tagsOf(partsByName.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const targets = new Map(links.map((tag) => [attributeOf(tag, "Id"), attributeOf(tag, "Target")]));
  return (await tagsOf(partsByName.get("xl/workbook.xml"), "sheet")).map((tag) => {
    const target = targets.get(attributeOf(tag, String.raw`\w+:id`)) ?? "";
    return partsByName.get(target.startsWith("/") ? target.slice(1) : `xl/${target}`)?.size;
  });
}
