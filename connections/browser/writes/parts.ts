// A form's body as its fields. Each keeps its own bytes, so that correcting one leaves the rest exactly as they were.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";

export interface Part {
  name: string;
  value: string | { file: string; size: number; sha256: string };
  /** As it was sent, one character a byte. */
  raw: string;
}

export interface FormBody {
  parts: Part[];
  newPart(name: string, value: string): string;
  join(raws: string[]): Buffer;
}

export function digestOf(bytes: Buffer): { size: number; sha256: string } {
  return { size: bytes.length, sha256: createHash("sha256").update(bytes).digest("hex") };
}

/** An older portal's form is not in UTF-8, and two of its letters must not both become the same mark. */
function textOf(raw: string): string {
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : raw;
}

const unescaped = (raw: string): string =>
  textOf(raw.replaceAll("+", " ").replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))));

export function urlEncoded(text: string): FormBody {
  const parts = text
    .split("&")
    .filter(Boolean)
    .map((raw) => {
      const [name = "", ...value] = raw.split("=");
      return { name: unescaped(name), value: unescaped(value.join("=")), raw };
    });
  return {
    parts,
    newPart: (name, value) => new URLSearchParams([[name, value]]).toString(),
    join: (raws) => Buffer.from(raws.join("&"), "latin1"),
  };
}

function partOf(raw: string): Part | undefined {
  const end = raw.indexOf("\r\n\r\n");
  const [, name, file] =
    /^content-disposition: form-data; name="([^"]*)"(?:; filename="([^"]*)")?$/im.exec(raw.slice(0, end)) ?? [];
  if (end < 0 || name === undefined) return undefined;
  const content = raw.slice(end + 4);
  const value =
    file === undefined ? textOf(content) : { file: textOf(file), ...digestOf(Buffer.from(content, "latin1")) };
  return { name: textOf(name), value, raw };
}

/** Undefined unless it is written as a browser writes it. */
export function multipart(text: string, contentType: string): FormBody | undefined {
  const line = `\r\n--${/boundary="?([^";]+)/i.exec(contentType)?.[1]}`;
  const [before, ...raws] = `\r\n${text}`.split(line);
  if (before !== "" || raws.pop()?.trim() !== "--") return undefined;
  const parts = raws.flatMap((raw) => partOf(raw) ?? []);
  if (parts.length < raws.length) return undefined;
  return {
    parts,
    newPart(name, value) {
      const head = `Content-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
      return Buffer.from(`\r\n${head}\r\n\r\n${value}`).toString("latin1");
    },
    join: (all) => Buffer.from(`${["", ...all, "--\r\n"].join(line).slice(2)}`, "latin1"),
  };
}

/** A field that is repeated becomes a list, in the order in which it was sent. */
export function fieldsOf(parts: Part[]): Record<string, unknown> {
  const byName = new Map<string, Part["value"][]>();
  for (const { name, value } of parts) byName.set(name, [...(byName.get(name) ?? []), value]);
  return Object.fromEntries([...byName].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}
