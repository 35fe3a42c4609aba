/** The line of script that reads a workspace file into a variable named after it. */
export function readingLine(fileName: string): string {
  const words = fileName.replace(/\.[^.]*$/, "").match(/[A-Za-z][A-Za-z0-9]*/g) ?? [];
  // The last word keeps the name clear of keywords and of the script API.
  const [first = "", ...rest] = [...words.slice(0, 4), "table"].map((word) => word.toLowerCase());
  const variable = first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return `const ${variable} = await readCsv(${JSON.stringify(fileName)});`;
}
