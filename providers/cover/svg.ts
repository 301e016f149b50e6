/** Values are not escaped: a cover's words reach the SVG only as outlines or pixels, never as text. */
export function element(name: string, attributes: Record<string, string | number>, children: string[] = []): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${pairs.join("")}>${children.join("")}</${name}>`;
}

export function rect(x: number, y: number, width: number, height: number, fill: string): string {
  return element("rect", { x, y, width, height, fill });
}

export function disc(cx: number, cy: number, r: number, fill: string): string {
  return element("circle", { cx, cy, r, fill });
}

export function shape(d: string, fill: string): string {
  return element("path", { d, fill });
}

export function stroke(d: string, colour: string, width: number): string {
  return element("path", { d, fill: "none", stroke: colour, "stroke-width": width });
}
