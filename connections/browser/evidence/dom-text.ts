import type { DomNode } from "./read-dom";

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

export function htmlOf(node: DomNode, isRaw = false): string {
  if (typeof node === "string") return isRaw ? node : escaped(node);
  const [name, attributes, ...children] = node;
  const tag = name.toLowerCase();
  const listed = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escaped(value).replaceAll('"', "&quot;")}"`,
  );
  const inner = children.map((child) => htmlOf(child, tag === "script" || tag === "style")).join("");
  return `<${tag}${listed.join("")}>${VOID.test(tag) ? "" : `${inner}</${tag}>`}`;
}

function mapTexts(node: DomNode, change: (text: string) => string): DomNode {
  if (typeof node === "string") return change(node);
  const [tag, attributes, ...children] = node;
  const changed = Object.entries(attributes).map(([name, value]) => [name, change(value)]);
  return [tag, Object.fromEntries(changed), ...children.map((child) => mapTexts(child, change))];
}

/** Its texts are masked as one, which is many times faster than one by one. */
export function maskDom(root: DomNode, mask: (text: string) => string): DomNode {
  const texts: string[] = [];
  mapTexts(root, (text) => String(texts.push(text.replaceAll("\0", ""))));
  const masked = mask(texts.join("\0")).split("\0").values();
  return mapTexts(root, () => masked.next().value ?? "");
}
