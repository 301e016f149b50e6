import type { Nodes, Paragraph, Root, Table, TableCell } from "mdast";
import { type ComponentChildren, h } from "preact";
import { clip, type Span, spanOf } from "./clip.ts";
import { OutsideLink } from "./outside-link.tsx";

/** A stretch of the source, and what to put around it. In a table it can lie in several cells, the `last` once. */
export interface Mark extends Span {
  wrap(children: ComponentChildren, last: boolean): ComponentChildren;
}

const CITATION = /( ?\[\^?\d{1,4}(?:, ?\d{1,4}){0,20}\])/;

/** Elements for a Markdown tree. Nothing in it is ever read as HTML: tags are shown as they were typed. */
export function toElements(root: Root, source: string, marks: Mark[]): ComponentChildren {
  const definitions = root.children.filter((node) => node.type === "definition");
  const addressOf = (name: string) => definitions.find(({ identifier }) => identifier === name)?.url;
  // As in the list of sources, where the number is a label and no footnote.
  const opensItem = (node: Nodes) => source.startsWith("- [", spanOf(node).start - 2);
  const all = (nodes: Nodes[]) => nodes.map(one);

  function marked(block: Paragraph | TableCell): ComponentChildren {
    const { start, end } = spanOf(block);
    const part = (span: Span) => all(clip(block.children, span, source));
    const parts: ComponentChildren[] = [];
    let at = start;
    for (const mark of marks) {
      if (mark.end <= at || mark.start >= end) continue;
      const from = Math.max(at, mark.start);
      parts.push(part({ start: at, end: from }), mark.wrap(part({ start: from, end: mark.end }), mark.end <= end));
      at = mark.end;
    }
    return [...parts, part({ start: at, end })];
  }

  function table({ children: [head, ...rows], align }: Table): ComponentChildren {
    const row = (tag: "th" | "td", cells: TableCell[] = []) =>
      h(
        "tr",
        null,
        cells.map((cell, at) => h(tag, { class: align?.[at] ?? undefined }, marked(cell))),
      );
    // What scrolls must take the focus, or a keyboard could not scroll it.
    return h(
      "div",
      { class: "scrolls", tabIndex: 0 },
      <table>
        <thead>{row("th", head?.children)}</thead>
        <tbody>{rows.map(({ children }) => row("td", children))}</tbody>
      </table>,
    );
  }

  function one(node: Nodes): ComponentChildren {
    switch (node.type) {
      case "text":
        return node.value
          .split(CITATION)
          .map((part, at) =>
            at % 2
              ? h(
                  "sup",
                  { class: at === 1 && opensItem(node) ? "citation leading" : "citation" },
                  part.trim().replace("^", ""),
                )
              : part,
          );
      case "paragraph":
        return (
          <p dir="auto" data-start={spanOf(node).start}>
            {marked(node)}
          </p>
        );
      case "heading":
        // The page has its own first-level heading.
        return h(
          `h${Math.min(6, node.depth + 1)}`,
          { dir: "auto", "data-start": spanOf(node).start },
          all(node.children),
        );
      case "list":
        return node.ordered ? <ol start={node.start ?? 1}>{all(node.children)}</ol> : <ul>{all(node.children)}</ul>;
      case "listItem":
        return <li>{all(node.children)}</li>;
      case "blockquote":
        return <blockquote>{all(node.children)}</blockquote>;
      case "emphasis":
        return <em>{all(node.children)}</em>;
      case "strong":
        return <strong>{all(node.children)}</strong>;
      case "inlineCode":
        return <code>{node.value}</code>;
      case "code":
        return (
          <pre>
            <code>{node.value}</code>
          </pre>
        );
      case "html":
        return <code class="markup">{node.value}</code>;
      case "link":
      case "linkReference":
        return (
          <OutsideLink to={"url" in node ? node.url : addressOf(node.identifier)}>{all(node.children)}</OutsideLink>
        );
      case "image":
      case "imageReference":
        return (
          <span class="remote-image">
            Image, not loaded:{" "}
            <OutsideLink to={"url" in node ? node.url : addressOf(node.identifier)}>
              {node.alt || "no description"}
            </OutsideLink>
          </span>
        );
      case "table":
        return table(node);
      case "break":
        return <br />;
      case "thematicBreak":
        return <hr />;
      default:
        return "children" in node ? all(node.children) : null;
    }
  }
  return one(root);
}
