// A definition as the editor shows it.
import { clip } from "../../../models/limits.ts";
import type { Explanation, Span } from "../checker/protocol.ts";
import { signatureOf } from "../checker/signature-text.ts";
import type { FunctionDefinition, Parameter } from "./definitions.ts";
import type { Argument } from "./expressions.ts";
import type { Binding, Resolver } from "./resolver.ts";

const LONGEST_VALUE: number = 80;

export function parameterText({ name, annotation, value }: Parameter): string {
  if (annotation === "") return value === "" ? name : `${name}=${value}`;
  return `${name}: ${annotation}${value === "" ? "" : ` = ${value}`}`;
}

export function signatureText(
  name: string,
  { parameters, returns }: FunctionDefinition,
): { code: string; parameters: Span[] } {
  return signatureOf(`${name}(`, parameters.map(parameterText), returns === "" ? ")" : `) -> ${returns}`);
}

/** The index of the parameter that takes an argument, or -1. */
export function parameterFor({ parameters }: FunctionDefinition, { position, keyword }: Argument): number {
  const indexOf = (pattern: RegExp): number => parameters.findIndex(({ name }) => pattern.test(name));
  const named = parameters.findIndex(({ name }) => name === keyword);
  if (keyword !== "") return named >= 0 ? named : indexOf(/^\*\*/);
  const slash = indexOf(/^\/$/);
  const index = position + Number(slash >= 0 && slash <= position);
  const star = indexOf(/^\*/);
  return star >= 0 && star <= index ? indexOf(/^\*\w/) : index < parameters.length ? index : -1;
}

/** `kind` is in the words of the TypeScript checker. */
export function explain(resolver: Resolver, binding: Binding): Explanation & { readonly kind: string } {
  const { name } = binding.definition;
  const origin = resolver.origin(binding);
  const { definition } = origin;
  const value = resolver.valueOf(origin);
  if (definition.kind === "function" && definition.isProperty)
    return { kind: "property", code: `${name}: ${definition.returns || "Any"}`, doc: definition.doc };
  if (value?.kind === "module")
    return { kind: "module", code: `import ${value.name}`, doc: resolver.modules.get(value.name)?.doc ?? "" };
  if (value?.kind === "function")
    return { kind: "function", code: `def ${signatureText(name, value.definition).code}`, doc: value.definition.doc };
  if (value?.kind === "class") {
    const maker = resolver.calleeOf(value)?.definition;
    const code = maker === undefined ? name : signatureText(name, { ...maker, returns: "" }).code;
    return { kind: "class", code: `class ${code}`, doc: value.definition.doc };
  }
  if (definition.kind !== "variable") return { kind: "var", code: name, doc: "" };
  const type = definition.annotation || (value?.kind === "instance" ? value.definition.name : "");
  const code = type
    ? `${name}: ${type}`
    : definition.value
      ? `${name} = ${clip(definition.value, LONGEST_VALUE)}`
      : name;
  return { kind: "var", code, doc: definition.doc };
}
