import { type DefaultTreeAdapterTypes, parse } from "parse5";

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: (Element | string)[];
  parent?: Element;
}

/** Deeper elements are flattened into this level, as in browsers, so code may recurse over a tree. */
const MAX_DEPTH = 400;

/** Parses as a browser does, whatever is wrong with the markup. */
export function parseHtml(html: string): Element {
  const root: Element = { tag: "#document", attributes: {}, children: [] };
  const pending: [DefaultTreeAdapterTypes.Node, Element, number][] = [[parse(html), root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent, depth] = next;
    if ("value" in node) parent.children.push(node.value);
    if (!("childNodes" in node)) continue;
    let element = parent;
    if ("tagName" in node && (depth < MAX_DEPTH || node.childNodes.every((child) => "value" in child))) {
      const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      element = { tag: node.tagName, attributes, children: [], parent };
      parent.children.push(element);
    }
    for (const child of node.childNodes.toReversed()) pending.push([child, element, depth + 1]);
  }
  return root;
}

/** The elements below `root` that have this tag or pass this test, in document order. */
export function findAll(root: Element, wanted: string | ((element: Element) => boolean)): Element[] {
  const found: Element[] = [];
  const visit = (element: Element) => {
    for (const child of element.children) {
      if (typeof child === "string") continue;
      if (typeof wanted === "string" ? child.tag === wanted : wanted(child)) found.push(child);
      visit(child);
    }
  };
  visit(root);
  return found;
}

/** The element itself, then each one around it. */
export function lineageOf(element: Element): Element[] {
  const lineage: Element[] = [];
  for (let next: Element | undefined = element; next; next = next.parent) lineage.push(next);
  return lineage;
}

export function textOf(element: Element): string {
  const raw = (node: Element | string): string => (typeof node === "string" ? node : node.children.map(raw).join(""));
  return raw(element).replace(/\s+/g, " ").trim();
}
