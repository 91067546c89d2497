import type { Frame } from "playwright-core";
import type { Session } from "../session/session";
import type { MaskText } from "./masking";
import { SECRET_SIGNS, type SecretSigns } from "./secret-signs";
import { within } from "./within";

const SCREENSHOT_MS = 6000;
const MARK = "data-casework-covered";

interface Showing {
  element: Element;
  /** What it shows, in the pieces that its markup cuts that into. */
  texts: string[];
  secret?: boolean;
}

/** It runs in the page, so it can use nothing from outside itself. The secrets stay here: a frame may be another host's. */
function showing(signs: SecretSigns): Showing[] {
  const elements: Element[] = [...document.querySelectorAll("*")];
  for (const { shadowRoot } of elements) elements.push(...(shadowRoot?.querySelectorAll("*") ?? []));
  const [field, key] = [new RegExp(signs.field, "i"), new RegExp(signs.key)];
  const hint = new RegExp(signs.enrolling, "i");
  const found: Showing[] = [];
  const blocks = new Map<Element, string[]>();
  const pictures: Element[] = [];
  let enrolling = false;

  for (const element of elements) {
    if (element.matches("script, style, noscript")) continue;
    if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) {
      const { type, autocomplete, name, id, ariaLabel, labels, value, placeholder } = element;
      const words = [type, autocomplete, name, id, ariaLabel, labels?.[0]?.textContent].join(" ");
      found.push({ element, texts: [`${value} ${placeholder}`], secret: field.test(words) });
    } else if (element.matches("img, canvas, svg, object, embed, [class*=qr i], [id*=qr i]")) {
      const words = ["src", "alt", "aria-label", "id", "class"].map((name) => element.getAttribute(name)).join(" ");
      pictures.push(element);
      found.push({
        element,
        texts: [words.slice(0, 2000)],
        secret: /(?<![a-z+/])qr|otpauth/i.test(words.slice(0, 200)),
      });
    }
    for (const { nodeType, textContent } of element.childNodes) {
      if (nodeType !== Node.TEXT_NODE || !textContent?.trim()) continue;
      enrolling ||= hint.test(textContent);
      found.push({ element: element.closest("select") ?? element, texts: [textContent] });
    }
    const isInline = (child: Element): boolean => getComputedStyle(child).display.startsWith("inline");
    if (element.children.length > 0 && [...element.children].every(isInline))
      blocks.set(
        element,
        [...element.childNodes].map(({ textContent }) => textContent ?? ""),
      );
  }
  for (const [element, texts] of blocks) found.push({ element, texts });
  if (!enrolling) return found;
  const isKey = (texts: string[]): boolean =>
    texts.length === 1 ? key.test(texts.join("")) : !texts.some((text) => key.test(text)) && key.test(texts.join(" "));
  return [
    ...found.map((each) => ({ ...each, secret: each.secret || isKey(each.texts) })),
    ...pictures.map((element) => ({ element, texts: [], secret: true })),
  ];
}

async function markSecrets(frame: Frame, mask: MaskText): Promise<void> {
  const found = await frame.evaluateHandle(showing, SECRET_SIGNS);
  const texts = await found.evaluate((all) => JSON.stringify(all.map((each) => each.texts)));
  // A piece that is a secret by itself is covered by itself. The whole is covered only for one that spans pieces.
  const shows = (pieces: string[]): boolean =>
    mask(pieces.join("")) !== (pieces.length === 1 ? pieces : pieces.map((piece) => mask(piece))).join("");
  const pieces: string[][] = JSON.parse(texts);
  await found.evaluate(
    (all, { name, secrets }) => {
      for (const { element } of all) element.removeAttribute(name);
      for (const [index, { element, secret }] of all.entries())
        if (secret || secrets[index] === "1") element.setAttribute(name, "");
    },
    { name: MARK, secrets: pieces.map((each) => Number(shows(each))).join("") },
  );
  await found.dispose();
}

async function shoot({ page }: Session, mask: MaskText): Promise<Buffer> {
  const frames = page.frames();
  await Promise.all(frames.map((frame) => markSecrets(frame, mask)));
  const covered = frames.map((frame) => frame.locator(`[${MARK}], input[type=password]`));
  return page.screenshot({ mask: covered, maskColor: "#52525b", timeout: SCREENSHOT_MS });
}

/** A PNG of what is in view, with every secret covered. Undefined if the page does not answer, since it cannot be covered then. */
export async function maskedScreenshot(
  session: Session,
  mask: MaskText = session.link.mask,
): Promise<Buffer | undefined> {
  if (!session.isAlive || session.gate.held.some(({ request }) => request.navigates)) return undefined;
  return within(SCREENSHOT_MS, shoot(session, mask));
}
