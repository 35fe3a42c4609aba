// Writes the pieces of the files that tests generate from declarations.

export function generatedModule(test, statements) {
  const header = `// Generated from the declarations. To rewrite it: npx vitest run ${test} --update`;
  return `${header}\n// biome-ignore-all format: generated\n\n${statements.join("\n")}\n`;
}

export const literal = (names) => `[${names.map((name) => JSON.stringify(name)).join(", ")}]`;

export const code = (names) => names.map((name) => `\`${name}\``).join(", ");

export function markdownTable(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`).join("");
}

/** Those without a doc comment as one list, and then a sentence for each of the others. */
export function membersText(members, spell) {
  const bare = members.filter(({ doc }) => doc === "").map(spell);
  const explained = members.filter(({ doc }) => doc !== "").map((member) => `${spell(member)}: ${member.doc}`);
  return [...(bare.length > 0 ? [`${bare.join(", ")}.`] : []), ...explained].join(" ");
}
