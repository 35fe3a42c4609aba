import { Figure } from "../../api/figure/figure.ts";
import { Table } from "../../api/table/table.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";

const MISSING_METHOD = /^(.+)\.([\w$]+) is not a function/;
const CALL = /^[\w$]+\(\.\.\.\)$/;
const FIGURE_CHAIN = /^(Figure|plot)\(\.\.\.\)|\.plot\w*\(\.\.\.\)/;

/**
 * Adds the nearest method to the platform's "t.last_by is not a function". The error does not hold the
 * receiver, so unless that is a variable, which `variableValue` looks up, it is taken for a table,
 * or for a figure if its chain of calls starts one.
 */
export function withMethodAdvice(message: string, variableValue: (name: string) => unknown): string {
  const [, receiverText, method] = MISSING_METHOD.exec(message) ?? [];
  if (receiverText === undefined || method === undefined) {
    return message;
  }
  const receiver = variableValue(receiverText);
  if (receiver instanceof Promise && method in Table.prototype) {
    return `${message}. ${receiverText} is a promise: put await before the call that made it.`;
  }
  const likely = FIGURE_CHAIN.test(receiverText) ? Figure.prototype : Table.prototype;
  if (
    receiver === undefined &&
    likely === Table.prototype &&
    CALL.test(receiverText) &&
    membersOf(Table.prototype).get(method)
  ) {
    return `${message}. If that call gives a promise, await it first: (await ${receiverText}).${method}(...)`;
  }
  const members = membersOf(receiver ?? likely);
  if (members.has(method)) {
    const isProperty = receiver !== undefined || !members.get(method);
    return isProperty ? `${message}. ${method} is a property, not a method.` : message;
  }
  const nearest = nearestName(method, members.keys());
  return nearest === undefined ? message : `${message}. Did you mean ${nearest}?`;
}

/** Each named member, and whether it is a method. No getter is called. */
function membersOf(value: unknown): Map<string, boolean> {
  const members = new Map<string, boolean>();
  // The own properties of a list are its indexes, which may be millions.
  const isList = typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value);
  let owner: object | null = isList ? Object.getPrototypeOf(value) : Object(value);
  for (; owner !== null; owner = Object.getPrototypeOf(owner)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      members.set(name, typeof descriptor.value === "function");
    }
  }
  return members;
}
