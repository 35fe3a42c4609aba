// Naive versions of what operators share, on arrays of row objects. Nothing here comes from the engine.

/** Null first, NaN last, and strings by code unit. */
export function compareValues(a, b) {
  const rank = (value) => (value === null ? 0 : Number.isNaN(value) ? 2 : 1);
  if (rank(a) !== 1 || rank(b) !== 1) return rank(a) - rank(b);
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortRows(rows, names, direction = 1) {
  return rows.toSorted(
    (a, b) => direction * names.reduce((order, name) => order || compareValues(a[name], b[name]), 0),
  );
}

export function keyOf(row, names) {
  return names.map((name) => `${typeof row[name]}:${row[name]}`).join("|");
}

export function pick(row, names) {
  return Object.fromEntries(names.map((name) => [name, row[name]]));
}

/** The key columns of a group, in which the two zeros are one. */
export function keyValues(row, names) {
  return Object.fromEntries(names.map((name) => [name, row[name] === 0 ? 0 : row[name]]));
}

export function groupRows(rows, names) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row, names);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

/**
 * Follows the order of groups over a history: they never move, and new ones go to the end in order of first
 * appearance. When rows are edited, several keys that are new in one cycle may come in any order.
 */
export function groupModel(names, summarise) {
  let order = [];
  return (rows, { actual, isAppendOnly }) => {
    const groups = groupRows(rows, names);
    const known = new Set(order);
    const fresh = new Set([...groups.keys()].filter((key) => !known.has(key)));
    const hint = isAppendOnly ? [] : actual.map((row) => keyOf(row, names)).filter((key) => fresh.has(key));
    order = [...new Set([...order.filter((key) => groups.has(key)), ...hint, ...fresh])];
    return order.map((key) => ({ ...keyValues(groups.get(key)[0], names), ...summarise(groups.get(key)) }));
  };
}
