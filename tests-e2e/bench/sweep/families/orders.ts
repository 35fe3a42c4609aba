// Sorts, slices, and the operators that stack or unfold rows.

import { type Draft, type Family, KEY_KINDS, quoted, type Template, type Twin } from "../draft.ts";

/** Each sort is stable, so SQL ends with the Id. */
function sorting(draft: Draft, count: number, isBackwards: boolean = false): Twin {
  const keys = Array.from({ length: count }, () => ({
    name: draft.column([...KEY_KINDS, "price", "double"]),
    isDescending: draft.draw(2) === 0,
  }));
  const scripts = keys.map(({ name, isDescending }) => `SortColumn.${isDescending ? "desc" : "asc"}("${name}")`);
  const sqls = [...keys, { name: "Id", isDescending: false }].map(
    ({ name, isDescending }) => `${name} ${isDescending === isBackwards ? "NULLS FIRST" : "DESC NULLS LAST"}`,
  );
  return [`t.sort(${scripts})`, `ORDER BY ${sqls}`];
}

function sorted(count: number): Template {
  return (draft) => {
    const [script, sql] = sorting(draft, count, true);
    // A static sort waits until its rows are needed, and `reverse` needs them all.
    return { script: `${script}.reverse()`, sql: `SELECT Id FROM t ${sql}`, isOrdered: true };
  };
}

function top(method: "head" | "tail", keyCount: number): Template {
  return (draft) => {
    const [[script, sql], count] = [sorting(draft, keyCount, method === "tail"), draft.between(1, 5000)];
    return { script: `${script}.${method}(${count})`, sql: `SELECT Id FROM t ${sql} LIMIT ${count}` };
  };
}

function edgeOfGroups(method: "headBy" | "tailBy", isSorted: boolean): Template {
  return (draft) => {
    const [keys, count] = [draft.keys(), draft.between(1, 20)];
    const plain: Twin = ["t", method === "headBy" ? "ORDER BY Id" : "ORDER BY Id DESC"];
    const [script, sql] = isSorted ? sorting(draft, 1, method === "tailBy") : plain;
    return {
      script: `${script}.${method}(${count}, ${quoted(keys)})`,
      sql: `SELECT Id FROM t QUALIFY row_number() OVER (PARTITION BY ${keys} ${sql}) <= ${count}`,
    };
  };
}

export const ORDERS: Family = {
  sort: sorted(1),
  "sort again": sorted(1),
  "sort by several": sorted(3),
  "sort, head": top("head", 1),
  "sort by two, head": top("head", 2),
  "sort, tail": top("tail", 1),
  "sort, headBy": edgeOfGroups("headBy", true),
  "sort, tailBy": edgeOfGroups("tailBy", true),
  headBy: edgeOfGroups("headBy", false),
  tailBy: edgeOfGroups("tailBy", false),
  "sort, lastBy"(d) {
    const [keys, [script, sql]] = [d.keys(), sorting(d, 1, true)];
    return {
      script: `${script}.lastBy(${quoted(keys)})`,
      sql: `SELECT DISTINCT ON (${keys}) Id FROM t ${sql}`,
    };
  },
  reverse: () => ({ script: "t.reverse()", sql: "SELECT Id FROM t ORDER BY Id DESC", isOrdered: true }),
  slice(d) {
    const [start, count] = [d.between(10, 1000), Math.floor(d.rows / d.between(2, 100))];
    return {
      script: `t.slice(${start}, ${start + count})`,
      sql: `SELECT Id FROM t LIMIT ${count} OFFSET ${start}`,
      isOrdered: true,
    };
  },
  merge(d) {
    const [a, [script, sql]] = [d.number(), d.condition()];
    return {
      script: `merge(t.view("Id", "${a}"), t.where("${script}").view("Id", "${a}"))`,
      sql: `SELECT Id, ${a} FROM t UNION ALL SELECT Id, ${a} FROM t WHERE ${sql}`,
    };
  },
  ungroup(d) {
    const path = d.column("path", { nullPercent: 0, distinct: d.between(10, 10_000) });
    return {
      script: `t.view("Id", "R = ${path}.split(\`/\`)").ungroup()`,
      sql: `SELECT Id, unnest(string_split(${path}, '/')) AS R FROM t`,
    };
  },
};
