import type { Frame } from "playwright-core";
import { SECRET_SIGNS, type SecretSigns } from "./secret-signs";

/** A text, or an element with its children. It is the shape that Playwright's traces have. */
export type DomNode = string | [tag: string, attributes: Record<string, string>, ...children: DomNode[]];

export interface Dom {
  url: string;
  root: DomNode;
  /** What its secret fields hold. They are left out of `root`, and may turn up elsewhere. */
  typed: string[];
  /** Its local and session storage, where tokens are kept. It is searched, and never stored. */
  storage: [string, string][];
}

const MOST_CHARACTERS = 500_000;

/** It runs in the page, so it can use nothing from outside itself. */
function serialise({ signs, most }: { signs: SecretSigns; most: number }): string {
  const [field, typed]: [RegExp, string[]] = [new RegExp(signs.field, "i"), []];
  const enrolling = new RegExp(signs.enrolling, "i").test(document.body?.textContent ?? "");
  let room = most;
  // A text is kept whole or not at all, since half of a secret would not be recognised.
  const kept = (text: string): string => {
    const fits = text.length <= Math.min(room, most / 4);
    room -= fits ? text.length + 8 : 8;
    return fits ? text : "[too long]";
  };
  const childrenOf = (parent: Node): DomNode[] =>
    [...parent.childNodes].flatMap((node): DomNode[] => {
      if (room <= 0) return [];
      if (node instanceof Element) return [elementOf(node)];
      return node instanceof Text ? [kept(node.data)] : [];
    });

  function elementOf(element: Element): DomNode {
    const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, kept(value)]));
    room -= 20;
    if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
      const { type, autocomplete, name, id, ariaLabel, labels, value } = element;
      const isSecret = field.test([type, autocomplete, name, id, ariaLabel, labels?.[0]?.textContent].join(" "));
      const isTyped = isSecret && value !== "" && !/^(submit|button|checkbox|radio)$/.test(type);
      if (isTyped) typed.push(value);
      const shown = isTyped ? "[hidden]" : kept(value);
      if (element instanceof HTMLTextAreaElement) return [element.nodeName, attributes, shown];
      if (value) attributes.value = shown;
      if (element.checked) attributes.checked = "";
    }
    if (element instanceof HTMLOptionElement && element.selected) attributes.selected = "";
    if (enrolling && element instanceof SVGElement) return [element.nodeName, attributes];
    const { shadowRoot } = element;
    const shadow: DomNode[] = shadowRoot
      ? [["template", { __playwright_shadow_root_: "open" }, ...childrenOf(shadowRoot)]]
      : [];
    return [element.nodeName, attributes, ...shadow, ...childrenOf(element)];
  }

  function stored(): [string, string][] {
    try {
      return [...Object.entries(localStorage), ...Object.entries(sessionStorage)].filter(
        ([, { length }]) => length < most,
      );
    } catch {
      // An error page and a sandboxed frame have none.
      return [];
    }
  }
  const root = elementOf(document.documentElement);
  return JSON.stringify({ url: location.href, root, typed, storage: stored() });
}

/** The frame as it stands, with what has been typed into it. It is not masked yet. */
export async function readDom(frame: Frame): Promise<Dom> {
  return JSON.parse(await frame.evaluate(serialise, { signs: SECRET_SIGNS, most: MOST_CHARACTERS }));
}
