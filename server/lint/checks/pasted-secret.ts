import type { Flaw, Place } from "../finding";

// These run over the whole text. Each starts only at the edge of a token and has a longest match, to stay linear.
const TOKENS = [
  String.raw`(?:[sr]k_(?:live|test)|whsec|gh[pousr]|github_pat|shp(?:at|ss)|npm|cw)_[\w+/=-]{16,300}`,
  String.raw`(?:xox[abeprs]|xapp|sk-ant|sk-proj|glpat|GOCSPX|pat-(?:na|eu)\d)-[\w-]{16,300}`,
  String.raw`sk-[A-Za-z0-9]{32,300}|(?:AKIA|ASIA)[A-Z0-9]{16}\b|AIza[\w-]{35}|ya29\.[\w.-]{20,2000}`,
  String.raw`SG\.[\w-]{16,40}\.[\w-]{16,80}|eyJ[\w-]{8,500}\.eyJ[\w-]{8,4000}\.[\w-]{8,1000}`,
  String.raw`https://hooks\.slack\.com/services/[\w/]{20,200}`,
];
const LABELS = [
  "pass(?:word|phrase|code)|passwd|pwd|secret(?:[ _-]?(?:access[ _-]?)?key)?|token|(?:api|access|private)[ _-]?key",
  "passwort|kennwort|schlüssel|contraseña|clave(?: de(?: la)? api| api)?|mot de passe|clé(?: d'api| api)?|senha|wachtwoord",
];
const VALUE = String.raw`["'“\x60*]{0,3}(?<value>[!#-&(-+\--_a-~]{6,300})`;

const BY_SHAPE = new RegExp(String.raw`(?<![\w-])(?<value>${TOKENS.join("|")})`, "gd");
const PRIVATE_KEY =
  /(?<value>-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s{1,20}[\w+/=]{16,4000}|\\n[\w+/=]{1,100}){1,200}(?:\s{1,20}[\w+/=]{1,15}(?=\s{1,20}-----END))?(?:(?:\s{1,20}|\\n)-----END [A-Z ]{0,20}PRIVATE KEY-----)?)/dg;
const IN_ADDRESS = /:\/\/[^\s:/@]{1,100}:(?<value>[^\s/]{4,200})@[\w-]/dg;
const IN_HEADER = /\b(?:Bearer|Basic) (?<value>[\w.+/=~-]{16,2000})/dg;
const LABELLED = new RegExp(
  String.raw`(?:(?<![a-z]|(?:page|next|idempotency)[ _-]?)(?:${LABELS.join("|")})|パスワード|APIキー|密码|пароль)["'*]{0,3}(?: (?:for|to|of) (?:the )?[\w-]{1,30})?(?: {0,3}[:=：は|]\*{0,2} {0,3}| (?:is|ist|lautet|es|est):? | )${VALUE}`,
  "gdi",
);
const SIGNING_IN = String.raw`(?:log|sign)[ -]?(?:in|on)(?:to)?(?: (?!and |then )[^\s,;]{1,80}){0,5} (?:with|as|using)|(?:login|credentials)(?::| is| are)`;
/** A user and a password, as in "log in with ops / …". */
const IN_PAIR = new RegExp(String.raw`\b(?:${SIGNING_IN}) ["'\x60]?[\w.@+-]{2,80}["'\x60]? ?/ ?${VALUE}`, "gdi");

const DURATION =
  /^(?:[a-z]+[_-])*\d{1,3}[_-]?(?:[smhd]|(?:sec|second|min|minute|hr|hour|day|week|month)s?)(?:[_-][a-z]+)*$/i;
const STANDS_IN = /^[<[{$(@]|x{4}|\*{3}|\.{3}|example|your|placeholder|redacted|:\/\/|^\//i;

/** A word, a date, a duration or a field's name is no secret. One mixes letters with digits, or with signs. */
function looksSecret(value: string): boolean {
  if (DURATION.test(value)) return false;
  if (!/[a-z]/i.test(value) || /^\d+-[a-z-]+$|^[a-z]+(?:[_.-][a-z]+)+_?\d{0,3}$|^[\w.+-]+@[\w-]+\.[\w.]+$/i.test(value))
    return false;
  return (
    /^(?!1password|base64|sha-?\d|oauth|(?:office|microsoft|dynamics)365$|aes-?\d)/i.test(value) &&
    /\d|[a-z][!#$%&*@^]+[a-z]/i.test(value)
  );
}

function placesOf(text: string, pattern: RegExp, isSecret: (value: string) => boolean): Place[] {
  return [...text.matchAll(pattern)].flatMap(({ groups, indices }) => {
    const value = groups?.value?.replace(/[.;:)*]{1,4}$/, "") ?? "";
    const from = indices?.groups?.value?.[0] ?? 0;
    return isSecret(value) ? [{ from, to: from + value.length }] : [];
  });
}

/** In order, and none overlapping another. */
export function findSecrets(text: string): Place[] {
  const isReal = (value: string): boolean => !STANDS_IN.test(value);
  const isLikely = (value: string): boolean => isReal(value) && looksSecret(value);
  const places = [
    ...placesOf(text, PRIVATE_KEY, () => true),
    ...placesOf(text, BY_SHAPE, (value) => !/x{8}|your|example/i.test(value) && /[\dA-Z]/.test(value)),
    ...placesOf(text, IN_ADDRESS, (value) => isReal(value) && !/^pass(?:word)?$/i.test(value)),
    ...placesOf(text, IN_HEADER, isLikely),
    ...placesOf(text, LABELLED, isLikely),
    ...placesOf(text, IN_PAIR, isLikely),
  ].sort((a, b) => a.from - b.from);
  const merged: Place[] = [];
  for (const place of places) {
    const last = merged.at(-1);
    if (last && place.from < last.to) last.to = Math.max(last.to, place.to);
    else merged.push(place);
  }
  return merged;
}

/** The same length, so that every offset holds. The other checks read only this, and so cannot repeat a secret. */
export function withoutSecrets(text: string, secrets: Place[]): string {
  const pieces = secrets.map(
    ({ from, to }, index) => text.slice(secrets[index - 1]?.to ?? 0, from) + "0".repeat(to - from),
  );
  return pieces.join("") + text.slice(secrets.at(-1)?.to ?? 0);
}

export function pastedSecret(secrets: Place[]): Flaw[] {
  return secrets.map((at) => ({
    at,
    message:
      "This looks like a password or a key. Everyone here can read an AOP, and it is sent to the model. Keep it in a connection instead, and have it changed.",
    fix: { do: "edit_text", label: "Remove it", from: at.from, to: at.to, insert: "[removed]" },
  }));
}
