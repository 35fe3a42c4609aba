// JSON from a stranger is measured before it is parsed. A few kilobytes of compressed "{}," become gigabytes of
// objects, and a deep value overflows the stack when it is saved.

/** The deepest layout takes 37 levels of an export. */
const MAX_DEPTH: number = 100;
const MAX_VALUES: number = 2_000_000;

/** Says which limit the text is beyond, in words that follow its name. */
export function excessOf(json: string): string | undefined {
  let depth = 0;
  let values = 1;
  let isInString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') {
      isInString = !isInString;
    } else if (isInString) {
      index += character === "\\" ? 1 : 0;
    } else if (character === "]" || character === "}") {
      depth -= 1;
    } else if (character === "[" || character === "{" || character === ",") {
      depth += character === "," ? 0 : 1;
      values += 1;
      if (depth > MAX_DEPTH) {
        return `nests values more than ${MAX_DEPTH} deep`;
      }
      if (values > MAX_VALUES) {
        return `has more than ${MAX_VALUES.toLocaleString("en-US")} values`;
      }
    }
  }
  return undefined;
}
