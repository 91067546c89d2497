import { brief } from "../../kit";
import { type Overlay, type PageTrouble, trouble } from "../recovery/troubles";

/** Not the word alone, since a supplier may sell them. */
const COOKIES =
  /^cookies\b|\bus(es?|ing)\b[^.?]{0,40}\bcookies\b|\b(accept|allow|reject|agree to|consent to|set|store) (\w+ )?cookies\b|\bcookie (policy|settings|preferences|notice|consent)/i;
/** No click asks for these, even if they follow one. */
const NEW_TERMS = /\b(new|updated|changed|revised) (our |the )?terms\b|\bterms\b[^.]*\b(changed|updated)\b/i;
const TERMS =
  /\b(terms(?! of payment)|conditions of|agreement|i agree|you (agree|accept|confirm|consent|acknowledge|certify))\b/i;
/** A cookie banner has you agree to cookies, and may link to the terms. This is one that goes further. */
const TERMS_TOO = /\b(agree|accept|consent|updated|changed)\b[^.]*\bterms\b|\bterms\b[^.]*\b(changed|updated)\b/i;
const ASKS =
  /\b(are you sure|do you (want|wish)|unsaved|will be (charged|deleted|cancell?ed|lost)|cannot be undone)\b/i;
const COMMITS =
  /^(i )?(accept|agree|decline|reject|confirm|approve|acknowledge|yes|no$|delete|discard|overwrite|replace|merge|pay|submit|save|keep|proceed|continue anyway)\b/i;
/** What a portal asks in its own interest, and nobody need answer. */
const CHATTER = /\b(survey|feedback|newsletter|subscribe|tour|what'?s new|our app|notifications)\b/i;

// Each list has the least committal first.
const CLOSERS = [
  /^(close|dismiss|hide)( (this|the))?( (dialog|banner|message|window|notice|pop-?up))?$|^[×✕✖x]$/i,
  /^(not now|(maybe |remind me |ask me )?later|skip( (for now|(the )?tour))?)$/i,
  /^no,? thank(s| you)$/i,
];
const ACKNOWLEDGERS = [/^(ok(ay)?,? )?got it$/i];
const COOKIE_CHOICES = [
  /^(reject|decline|refuse|deny)\b|\b(necessary|essential|required)\b/i,
  ...CLOSERS,
  ...ACKNOWLEDGERS,
  /^(ok(ay)?|(accept|allow)( all)?( cookies)?)$/i,
];

function firstOf(buttons: string[], wordings: RegExp[]): string | undefined {
  return wordings.flatMap((wording) => buttons.filter((button) => wording.test(button.replace(/[.!]$/, ""))))[0];
}

/** Terms have their own clause on cookies. */
const isAboutCookies = (text: string): boolean => COOKIES.test(text.replace(/\bterms\b.*/i, ""));

/** Whether the performer's own click opened it, rather than the portal's choosing that moment. */
export function isInvited({ own, text, buttons }: Overlay): boolean {
  const isChatter = CHATTER.test(text) && firstOf(buttons, CLOSERS) !== undefined;
  return own && !isAboutCookies(text) && !NEW_TERMS.test(text) && !isChatter;
}

function isDecision({ text, buttons, isPage }: Overlay): boolean {
  if (isPage) return true;
  if (isAboutCookies(text)) return TERMS_TOO.test(text);
  if (TERMS.test(text)) return true;
  if (CHATTER.test(text) && firstOf(buttons, CLOSERS)) return false;
  return ASKS.test(text) || buttons.some((button) => COMMITS.test(button));
}

function harmlessButton({ text, buttons }: Overlay): string | undefined {
  if (isAboutCookies(text)) return firstOf(buttons, COOKIE_CHOICES);
  // OK is harmless only where it answers no question.
  const isNotice = buttons.length === 1 && !text.includes("?");
  return firstOf(buttons, [...CLOSERS, ...ACKNOWLEDGERS, ...(isNotice ? [/^ok(ay)?$/i] : [])]);
}

/** What to make of something that lies over the page when a step needs an element. Pure. */
export function classifyOverlay(overlay: Overlay): PageTrouble | undefined {
  const { text, buttons, own, holdsTarget, form, wide } = overlay;
  const words = `“${brief(text, 200)}”`;
  const decision = {
    ...trouble("UNEXPECTED_STATE", "DECISION_REQUIRED", `The portal asks for a decision: ${words}`),
    overlay,
  };
  // The performer may work in a dialog, but not take a decision that the portal has sprung on it.
  // Without the role of a dialog, a layer around the element may be the page itself.
  const isDialog = wide ? buttons.length > 0 : TERMS.test(text) && buttons.some((button) => COMMITS.test(button));
  if (holdsTarget) return !isInvited(overlay) && !form && isDialog && isDecision(overlay) ? decision : undefined;
  if (buttons.length === 0 && /^(|(loading|please wait|saving|processing)\b.{0,40})$/i.test(text))
    return own && text === "" ? openedBefore(words) : trouble("PAGE_STILL_LOADING", "SPINNER", "The page is covered.");
  if (isInvited(overlay)) return openedBefore(words);

  const button = isDecision(overlay) ? undefined : harmlessButton(overlay);
  if (button)
    return { ...trouble("UNEXPECTED_STATE", "DISMISSIBLE", `A pop-up is in the way: ${words}`), overlay, button };
  // A toolbar that stays in view has buttons too.
  if (buttons.length > 0 && (wide || TERMS.test(text) || isAboutCookies(text))) return decision;
  return trouble("UNEXPECTED_STATE", "OTHER", `Something covers the element: ${words}`, wide);
}

function openedBefore(words: string): PageTrouble {
  return trouble("OTHER", "OTHER", `What an earlier click opened is still in the way, and must be closed: ${words}`);
}
