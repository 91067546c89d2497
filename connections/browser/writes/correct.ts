import { isDeepStrictEqual as isSame } from "node:util";
import { isRecord } from "../../kit/exact-json";
import type { PageRequest } from "../session/proxy";
import type { FormBody } from "./parts";
import { isOneTime, parseBody, type Reader, requestOf, type Submission } from "./request";

type Fields = Submission["fields"];

/** The fields, and the other parts, in which two requests differ. */
export function differences({ fields: before, ...one }: Submission, { fields: after, ...other }: Submission) {
  const between = (left: Fields, right: Fields): string[] =>
    Object.keys({ ...left, ...right }).filter((name) => !isSame(left[name], right[name]));
  return { fields: between(before, after), parts: between(one, other) };
}

const isFile = (value: unknown): boolean => isRecord(value) && "sha256" in value && "file" in value;

/** Why a person's correction could not be sent, as far as can be told without the page. */
export function whyUncorrectable(asked: Submission, corrected: Submission): string | undefined {
  const { fields, parts } = differences(asked, corrected);
  if (parts.length > 0) return `Only the fields of a portal's request can be corrected, not its ${parts.join(" or ")}.`;
  const file = fields.find((name) => [asked.fields[name], corrected.fields[name]].flat().some(isFile));
  return file && `${file} is a file, which cannot be corrected.`;
}

/** A form has only texts, and a list of one is that one. */
function asFormFields(fields: Fields): Fields {
  const asText = (value: unknown): unknown => (["number", "boolean"].includes(typeof value) ? String(value) : value);
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => {
      const values = [value].flat().map(asText);
      return values.length === 0 ? [] : [[name, values.length > 1 ? values : values[0]]];
    }),
  );
}

function correctedForm({ parts, newPart, join }: FormBody, changed: string[], fields: Fields): Buffer {
  // Each value takes the place of the one before it, since some portals pair repeated fields by their order.
  const left = new Map(changed.map((name) => [name, [fields[name] ?? []].flat().map(String)]));
  const kept = parts.flatMap(({ name, raw }) => {
    const next = left.get(name)?.splice(0, 1);
    return next ? next.map((value) => newPart(name, value)) : raw;
  });
  return join([...kept, ...[...left].flatMap(([name, values]) => values.map((value) => newPart(name, value)))]);
}

/** `shown` is `real` less its tokens and with its secrets masked. Both stay wherever nothing was changed. */
function correctedJson(real: unknown, shown: unknown, wanted: unknown, reader: Reader): unknown {
  if (isSame(shown, wanted)) return real;
  if (Array.isArray(real) && Array.isArray(shown) && Array.isArray(wanted))
    return wanted.map((item, index) => correctedJson(real[index], shown[index], item, reader));
  if (!isRecord(real) || !isRecord(shown) || !isRecord(wanted)) return wanted;
  return Object.fromEntries(
    Object.keys({ ...real, ...wanted }).map((name) => [
      name,
      isOneTime(name, reader) ? real[name] : correctedJson(real[name], shown[name], wanted[name], reader),
    ]),
  );
}

/** The page's request, with its own tokens, saying exactly what was approved. Undefined if it cannot be made to. */
export function asApproved(request: PageRequest, approved: Submission, reader: Reader): PageRequest | undefined {
  const shown = requestOf(request, reader);
  if (isSame(shown, approved)) return request;
  const { form, json } = parseBody(request);
  const wanted = form ? { ...approved, fields: asFormFields(approved.fields) } : approved;
  let { body } = request;
  if (form) body = correctedForm(form, differences(shown, wanted).fields, wanted.fields);
  // A number too long to be held exactly would go out as a text.
  else if (isRecord(json) && isSame(json, JSON.parse(body.toString())))
    body = Buffer.from(JSON.stringify(correctedJson(json, shown.fields, wanted.fields, reader)));
  const corrected = { ...request, body };
  return isSame(requestOf(corrected, reader), wanted) ? corrected : undefined;
}
