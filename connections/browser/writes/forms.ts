import { unescape as percentDecoded } from "node:querystring";
import { z } from "zod";
import { valueAt } from "../../kit/exact-json";

const READING = ["GET", "HEAD", "OPTIONS"];

export const requestPattern = z
  .string()
  .regex(/^([A-Z]+ )?(\/|https?:\/\/)\S*$/, "must be a path with an optional method, such as POST /search or /stats/*");

/** In each of its texts, `{order}` stands for the field of that name. */
const checkSchema = z.strictObject({
  path: z.string().min(1).max(2000).meta({ title: "Page", description: "Such as /claims?order={order}." }),
  shows: z.string().trim().min(1).max(500).meta({
    title: "Text when it went through",
    description: "Such as Claim for order {order}. It must not be on the page otherwise.",
  }),
  none: z.string().trim().min(1).max(500).optional().meta({
    title: "Text when there is none",
    description: "Such as No claims found. Without it, a person is asked whenever the other text is not there.",
  }),
  pending: z.string().trim().min(1).max(500).optional().meta({
    title: "Text while it is being processed",
    description: "Such as Being processed. Casework then looks again later.",
  }),
});

export const formSchema = z
  .strictObject({
    request: requestPattern.meta({ title: "Request", description: "Such as POST /claims or POST /orders/*/cancel." }),
    reference: z.string().min(1).optional().meta({
      title: "Identifying field",
      description: "With the same value in this field, it is sent only once, across all cases.",
    }),
    check: checkSchema.optional().meta({
      title: "Check page",
      description: "Where to see whether it went through, when its reply was lost.",
    }),
  })
  .refine(({ reference, check }) => !reference || !check || /\{.+\}/.test(check.path + check.shows), {
    path: ["check", "shows"],
    // It would find any one record, and the write would be taken for done.
    message: "must name a field, such as {order}, here or in the page's address",
  });

export type Check = z.infer<typeof checkSchema>;
export type Form = z.infer<typeof formSchema>;

/** What each `*` stands for, if the request fits. The query counts only if the pattern has one. */
function match(pattern: string, method: string, url: URL, baseUrl: string): string[] | undefined {
  const [address = "", wanted = method] = pattern.split(" ").toReversed();
  const origin = address.startsWith("/") ? new URL(baseUrl).origin : "";
  const shape = `${origin}${address}`.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replaceAll("*", "(.*)");
  const whole = url.origin + url.pathname + (address.includes("?") ? url.search : "");
  return wanted === method ? new RegExp(`^${shape}$`).exec(whole)?.slice(1) : undefined;
}

export function fits(pattern: string, method: string, url: URL, baseUrl: string): boolean {
  return match(pattern, method, url, baseUrl) !== undefined;
}

/** A request that is listed as a form is a write, whatever else it fits. */
export function isOnlyARead(
  { method, url }: { method: string; url: URL },
  { reads, forms, baseUrl }: { reads: string[]; forms: Form[]; baseUrl: string },
): boolean {
  const isFit = (pattern: string): boolean => fits(pattern, method, url, baseUrl);
  return READING.includes(method) || (reads.some(isFit) && !forms.some(({ request }) => isFit(request)));
}

export interface FittingForm extends Form {
  /** A field, by a dotted path in JSON; else a part of the query; else, by its number, what a `*` stands for. */
  valueNamed(name: string): string | undefined;
}

export function formFor(
  { method, path, fields }: { method: string; path: string; fields: Record<string, unknown> },
  { forms, baseUrl }: { forms: Form[]; baseUrl: string },
): FittingForm | undefined {
  const url = new URL(path, baseUrl);
  for (const form of forms) {
    const stars = match(form.request, method, url, baseUrl)?.map(percentDecoded);
    if (!stars) continue;
    return {
      ...form,
      valueNamed(name) {
        const found = fields[name] ?? valueAt(fields, name) ?? url.searchParams.get(name) ?? stars[Number(name) - 1];
        // A form can send one field twice, as a hidden and a visible copy.
        const texts = [found].flat().filter((each) => typeof each === "string" || typeof each === "number");
        return [...new Set(texts.map((each) => String(each).trim()))].filter(Boolean).join(",") || undefined;
      },
    };
  }
  return undefined;
}

/** The check for one write, or undefined if the write lacks a value that it names. */
export function checkFor(form: FittingForm | undefined): Check | undefined {
  if (!form?.check) return undefined;
  const { path, shows, none, pending } = form.check;
  let isWhole = true;
  const filled = (text: string, spelt = (value: string): string => value): string =>
    text.replace(/\{([^{}]+)\}/g, (_, name: string) => {
      const value = form.valueNamed(name);
      // A dot would turn the address into that of another page.
      if (!value || /^\.\.?$/.test(value)) isWhole = false;
      return spelt(value?.toWellFormed() ?? "");
    });
  const check = {
    path: filled(path, encodeURIComponent),
    shows: filled(shows),
    none: none && filled(none),
    pending: pending && filled(pending),
  };
  return isWhole ? check : undefined;
}
