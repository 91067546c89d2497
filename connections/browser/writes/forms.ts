import { z } from "zod";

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
});

export const formSchema = z.strictObject({
  request: requestPattern.meta({ title: "Request", description: "Such as POST /claims or POST /orders/*/cancel." }),
  reference: z.string().min(1).optional().meta({
    title: "Identifying field",
    description: "With the same value in this field, it is sent only once, across all cases.",
  }),
  check: checkSchema.optional().meta({
    title: "Check page",
    description: "Where to see whether it went through, when its reply was lost.",
  }),
});

export type Check = z.infer<typeof checkSchema>;
export type Form = z.infer<typeof formSchema>;

/** `*` stands for anything. The query counts only if the pattern has one. */
export function fits(pattern: string, method: string, url: URL, baseUrl: string): boolean {
  const [address = "", wanted = method] = pattern.split(" ").toReversed();
  const origin = address.startsWith("/") ? new URL(baseUrl).origin : "";
  const shape = `${origin}${address}`.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replaceAll("*", ".*");
  return (
    wanted === method &&
    new RegExp(`^${shape}$`).test(url.origin + url.pathname + (address.includes("?") ? url.search : ""))
  );
}

export function isOnlyARead(
  { method, url }: { method: string; url: URL },
  { reads, baseUrl }: { reads: string[]; baseUrl: string },
): boolean {
  return READING.includes(method) || reads.some((pattern) => fits(pattern, method, url, baseUrl));
}
