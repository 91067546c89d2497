// The secrets that the portal made up itself, such as cookies and tokens. They are known by the names that they go by.
import { unescape as decoded } from "node:querystring";
import { withoutInlineTags } from "./dom-text";
import { SECRET_SIGNS } from "./secret-signs";

const TOKEN = "token|authori[sz]ation|bearer|jwt|[cx]srf|nonce|api.?key|credential|signature|saml|sess(ion)?.?(id|key)";
const SECRET_NAME = new RegExp(`${SECRET_SIGNS.field}|${TOKEN}|(^|[^a-z])(sid|auth|session|pass|ticket)$`, "i");
/** A one-time code, or OAuth's. An error's code or a country's is neither. */
const CODE = /^(\d{6,8}|(?=.*\d)[\w./~%-]{16,})$/;

/** Each has a name and then a value: in a query or a form, in JSON or a script, and in a form with files. */
const PAIRS = [
  /(?:^|[?&#;])([\w.%$:[\]-]{1,80})=([^&#;\s"'<>]+)/gm,
  /(?<![\w$-])([\w$-]{1,80})\\?["']?\]?\s{0,3}[:=]\s{0,3}(?:"((?:[^"\\\n]|\\.){1,8000})"|'([^'\n]{1,8000})'|\\"([^"\\]{1,8000})\\"|(\d{6,8})\b)/g,
  /name="([^"]{1,80})"\r\n\r\n([^\r]+)/g,
];
const TAG = /<(?:input|meta)\b[^<>]*>/gi;
const UNNAMED = /\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*|(?<=\bBearer )[\w.~+/=-]{12,}/g;

export function isSecretHeader(name: string): boolean {
  return /cookie|^x-auth/i.test(name) || SECRET_NAME.test(name);
}

function attributeOf(tag: string, names: string): string {
  const found = new RegExp(`\\s(?:${names})\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag);
  return found?.slice(1).join("") ?? "";
}

export class FoundSecrets {
  readonly values = new Set<string>();

  /** `names` are the connection's own one-time fields. */
  constructor(private readonly names: string[]) {}

  /** A value that is too short to be told from the page's own words is masked only where it has its name. */
  add(value: string, shortest = 6): void {
    for (const form of [value, decoded(value), decoded(value.replaceAll("+", " ")), value.replaceAll("\\/", "/")])
      if (form.length >= shortest && form !== "[hidden]") this.values.add(form);
  }

  named(name: string, value: string): void {
    if (new RegExp(SECRET_SIGNS.field, "i").test(name) && /^\d+$/.test(value)) this.add(value, 4);
    else if (SECRET_NAME.test(name) || this.names.includes(name) || (name === "code" && CODE.test(value)))
      if (!/(type|label|name|url|error|message|placeholder)$/i.test(name))
        // Such as "token_type": "Bearer", or a label for the password's field.
        this.add(value);
  }

  inHeaders(headers: [string, string][]): void {
    for (const [name, value] of headers) {
      if (/cookie$/.test(name))
        for (const pair of value.split(";", name === "cookie" ? undefined : 1))
          this.add(pair.replace(/^[^=]*="?|"$/g, ""));
      else if (isSecretHeader(name)) this.add(value.replace(/^\w+ /, ""));
      else this.inText(value);
    }
  }

  inText(text: string): void {
    for (const pairs of PAIRS)
      for (const [, name = "", ...value] of text.matchAll(pairs)) this.named(decoded(name), value.join(""));
    for (const [tag] of text.matchAll(TAG))
      if (!/type=["']?(submit|button|checkbox|radio)/i.test(tag))
        this.named(attributeOf(tag, "name") || attributeOf(tag, "id"), attributeOf(tag, "value|content"));
    for (const [token] of text.matchAll(UNNAMED)) this.add(token);
    if (new RegExp(SECRET_SIGNS.enrolling, "i").test(text))
      for (const [key] of `${withoutPictures(text)} ${withoutInlineTags(withoutPictures(text))}`.matchAll(
        new RegExp(SECRET_SIGNS.key, "g"),
      )) {
        this.add(key);
        this.add(key.replace(/[ -]/g, "").toUpperCase());
      }
  }
}

/** A picture cannot be searched, and may be an authenticator's QR code. */
export function withoutPictures(text: string): string {
  const bare = text.replace(/data:image\\?\/[\w.+-]+(?:;base64,[\w+/\\=%]*|[;,][^"\0]*)/g, "data:,");
  return new RegExp(SECRET_SIGNS.enrolling, "i").test(text)
    ? bare.replace(/<svg\b[^\0]*?(<\\?\/svg>|(?=\0)|$)/gi, "")
    : bare;
}
