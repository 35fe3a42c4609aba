/**
 * Makes new nodes after the markup that a library wrote, which is only ever parsed where nothing runs or loads.
 * `copy` gives a new element with what is allowed of the old one. For null, only the children are kept.
 */
export function rebuild(markup: string, copy: (element: Element) => Element | null): Node[] {
  const nodesFor = (node: Node): Node[] => {
    if (node instanceof Text) return [new Text(node.data)];
    if (!(node instanceof Element)) return [];
    const children = [...node.childNodes].flatMap(nodesFor);
    const element = copy(node);
    for (const child of children) element?.append(child);
    return element === null ? children : [element];
  };
  const template = document.createElement("template");
  template.innerHTML = markup;
  return [...template.content.childNodes].flatMap(nodesFor);
}
