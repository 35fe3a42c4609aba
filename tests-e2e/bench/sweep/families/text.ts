// The functions of text. A method refuses a null, so a column that has any is guarded, as a user would guard it.

import type { TextKind } from "../columns.ts";
import type { Draft, Family, Template, Twin } from "../draft.ts";
import { filter, formula } from "./formulas.ts";

const ANY: readonly TextKind[] = ["symbol", "email", "email", "sentence", "path"];

type Choices = (text: string, draft: Draft) => readonly Twin[];

function making(kinds: TextKind | readonly TextKind[], choices: Choices): Template {
  return (draft) => {
    const text = draft.column(kinds);
    const [script, sql] = draft.pick(choices(text, draft));
    return formula([draft.specOf(text).nullPercent ? `isNull(${text}) ? null : ${script}` : script, sql]);
  };
}

function testing(kinds: TextKind | readonly TextKind[], choices: Choices): Template {
  return (draft) => {
    const text = draft.column(kinds);
    const [script, sql] = draft.pick(choices(text, draft));
    return filter([draft.specOf(text).nullPercent ? `!isNull(${text}) && ${script}` : script, sql]);
  };
}

export const TEXT: Family = {
  case: making(ANY, (s) => [
    [`${s}.toUpperCase()`, `upper(${s})`],
    [`${s}.toLowerCase()`, `lower(${s})`],
  ]),
  length: making(ANY, (s) => [[`${s}.length()`, `length(${s})`]]),
  search: testing(["email", "sentence", "path"], (s, d) => {
    const part = d.pick(["an", "123", "lena", "refund", "e.c"]);
    return [[`${s}.contains(\`${part}\`)`, `contains(${s}, '${part}')`]];
  }),
  "search in any case": testing(["email", "sentence", "path"], (s, d) => {
    const part = d.pick(["ana", "example.org", "late", "kai"]);
    return [
      [`${s}.toLowerCase().contains(\`${part}\`)`, `contains(lower(${s}), '${part}')`],
      [`${s}.toUpperCase().indexOf(\`${part.toUpperCase()}\`) >= 0`, `contains(upper(${s}), '${part.toUpperCase()}')`],
    ];
  }),
  "equal in any case": testing(ANY, (s, d) => {
    const [script, sql] = d.literal(s, 0.3);
    return [[`${s}.equalsIgnoreCase(${script})`, `lower(${s}) = lower(${sql})`]];
  }),
  "starts or ends": testing("email", (s) => [
    [`${s}.startsWith(\`Kai\`)`, `starts_with(${s}, 'Kai')`],
    [`${s}.endsWith(\`.com\`)`, `ends_with(${s}, '.com')`],
  ]),
  "text order": testing(["email", "path"], (s, d) => {
    const [script, sql] = d.literal(s, 0.5);
    return [[`${s} > ${script}`, `${s} > ${sql}`]];
  }),
  substring: making(ANY, (s) => [
    [`${s}.substring(0, 3)`, `left(${s}, 3)`],
    [`${s}.substring(2)`, `substr(${s}, 3)`],
  ]),
  "after a mark": making("email", (s) => [
    [`${s}.substring(${s}.indexOf(\`@\`) + 1).toLowerCase()`, `lower(substr(${s}, strpos(${s}, '@') + 1))`],
    [`${s}.substring(0, ${s}.indexOf(\`@\`))`, `left(${s}, strpos(${s}, '@') - 1)`],
  ]),
  trim: making("sentence", (s) => [
    [`${s}.trim()`, `trim(${s})`],
    [`${s}.strip().toUpperCase()`, `upper(trim(${s}))`],
  ]),
  replace: making(["email", "sentence", "path"], (s) => [
    [`${s}.replace(\`e\`, \`\`)`, `replace(${s}, 'e', '')`],
    [`${s}.replace(\`an\`, \`<an>\`)`, `replace(${s}, 'an', '<an>')`],
  ]),
  split: making("path", (s) => [
    [`${s}.split(\`/\`)[3]`, `split_part(${s}, '/', 4)`],
    [`${s}.split(\`[/.]\`).length`, `len(regexp_split_to_array(${s}, '[/.]'))`],
  ]),
  "regex match": testing(["email", "sentence", "path"], (s, d) => {
    const pattern = d.pick([
      ".*[a-z]+[0-9]{3}[@.].*",
      ".*(lost|late|lena|pia).*",
      "[^0-9]*[0-9]+.*7.?.?",
      "(?i).*kai.*",
    ]);
    return [[`${s}.matches(\`${pattern}\`)`, `regexp_full_match(${s}, '${pattern}')`]];
  }),
  "regex replace": making(["email", "sentence", "path"], (s) => [
    [`${s}.replaceAll(\`[0-9]+\`, \`#\`)`, `regexp_replace(${s}, '[0-9]+', '#', 'g')`],
    [`${s}.replaceAll(\`[^a-z]\`, \`\`)`, `regexp_replace(${s}, '[^a-z]', '', 'g')`],
  ]),
  "regex groups": making(["email", "sentence", "path"], (s) => [
    [`${s}.replaceFirst(\`^[^0-9]*([0-9]+).*\`, \`$1\`)`, `regexp_replace(${s}, '^[^0-9]*([0-9]+).*', '\\1')`],
    [
      `${s}.replaceFirst(\`([a-z]+)[ ./]([a-z]+)\`, \`$2 $1\`)`,
      `regexp_replace(${s}, '([a-z]+)[ ./]([a-z]+)', '\\2 \\1')`,
    ],
  ]),
  "parse integers": making("digits", (s) => [
    [`parseInt(${s})`, `${s}::INTEGER`],
    [`parseLong(${s})`, `${s}::BIGINT`],
  ]),
  "parse decimals": making("decimal", (s) => [[`parseDouble(${s})`, `${s}::DOUBLE`]]),
  "parse times": making("date", (s) => [[`parseInstant(${s})`, `${s}::TIMESTAMP`]]),
  concatenate(d) {
    const [a, b] = [d.column(ANY, { nullPercent: 0 }), d.column(["symbol", "int", "long"], { nullPercent: 0 })];
    return formula([`${a} + \`-\` + ${b}`, `${a} || '-' || ${b}`]);
  },
  join(d) {
    const names = [0, 1, 2].map(() => d.column(["symbol", "digits"], { nullPercent: 0 })).join(", ");
    return formula([`String.join(\`, \`, ${names})`, `concat_ws(', ', ${names})`]);
  },
  format(d) {
    const [a, b] = [d.column("price", { nullPercent: 0 }), d.column(["int", "long"], { nullPercent: 0 })];
    const [pattern, values] = d.pick<Twin>([
      ["%.2f", a],
      ["%08d", b],
      ["%d at %10.3f", `${b}, ${a}`],
    ]);
    return formula([`String.format(\`${pattern}\`, ${values})`, `printf('${pattern}', ${values})`]);
  },
  "count by a part"(d) {
    const s = d.column("email", { nullPercent: 0 });
    return {
      script: `t.updateView("K = ${s}.split(\`@\`)[1].toLowerCase()").countBy("R", "K")`,
      sql: `SELECT lower(split_part(${s}, '@', 2)) AS K, count(*) AS R FROM t GROUP BY K`,
    };
  },
};
