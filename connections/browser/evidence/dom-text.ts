import type { DomNode } from "./read-dom";

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Markup that can cut a word in two, as a search's highlight does. */
const INLINE = "b|i|u|em|strong|span|mark|wbr|code|kbd|small|font";
const INLINE_TAG = new RegExp(`</?(?:${INLINE})(?:\\s[^<>\\0]*|/)?>|<!-- ?-->`, "gi");

export const withoutInlineTags = (html: string): string => html.replace(INLINE_TAG, "");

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

function withoutInline(node: DomNode): DomNode {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const joined: DomNode[] = [];
  for (const child of children.map(withoutInline)) {
    const isInline = typeof child !== "string" && new RegExp(`^(${INLINE})$`, "i").test(child[0]);
    const [, , ...inner] = isInline ? child : (["", {}, child] satisfies DomNode);
    for (const part of inner)
      joined.push(typeof part === "string" && typeof joined.at(-1) === "string" ? joined.pop() + part : part);
  }
  return [tag, attributes, ...joined];
}

/** Its texts are masked as one, which is many times faster than one by one. */
function maskTexts(root: DomNode, mask: (text: string) => string): DomNode {
  const texts: string[] = [];
  mapTexts(root, (text) => String(texts.push(text.replaceAll("\0", ""))));
  const masked = mask(texts.join("\0")).split("\0").values();
  return mapTexts(root, () => masked.next().value ?? "");
}

/** Where markup cuts a secret in two, the page is kept without such markup. */
export function maskDom(root: DomNode, mask: (text: string) => string): DomNode {
  const masked = maskTexts(root, mask);
  const plain = withoutInline(masked);
  const again = maskTexts(plain, mask);
  return JSON.stringify(again) === JSON.stringify(plain) ? masked : again;
}
