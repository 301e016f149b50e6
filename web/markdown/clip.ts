import type { Nodes, PhrasingContent } from "mdast";

export interface Span {
  start: number;
  end: number;
}

export const spanOf = ({ position }: Nodes): Span => ({
  start: position?.start.offset ?? 0,
  end: position?.end.offset ?? 0,
});

/** The part of some inline nodes that lies in a span of the source. Emphasis that crosses its edge is cut in two. */
export function clip(nodes: PhrasingContent[], span: Span, source: string): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    const { start, end } = spanOf(node);
    if (end <= span.start || start >= span.end) return [];
    if (start >= span.start && end <= span.end) return [node];
    if ("children" in node) {
      const children = clip(node.children, span, source);
      return children.length > 0 ? [{ ...node, children }] : [];
    }
    if (node.type !== "text") return start >= span.start ? [node] : [];
    const at = (offset: number) => placeInValue(source.slice(start, end), node.value, offset - start);
    return [{ ...node, value: node.value.slice(at(span.start), at(span.end)) }];
  });
}

/** A text's value is its source less escapes, indents and quote marks, and with its entities decoded. */
function placeInValue(raw: string, value: string, offset: number): number {
  if (offset >= raw.length) return value.length;
  let place = 0;
  for (let at = 0; at < offset; at++) {
    const entity = raw[at] === "&" ? /^&#?\w{1,32};/.exec(raw.slice(at, at + 35))?.[0] : undefined;
    if (entity && !value.startsWith(entity, place)) {
      at += entity.length - 1;
      place += (value.codePointAt(place) ?? 0) > 0xffff ? 2 : 1;
    } else if (raw[at] === value[place]) place++;
  }
  return place;
}
