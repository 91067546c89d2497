import { z } from "zod";
import { shortened } from "../addresses";
import type { BrowserLink } from "../config";
import type { PageRequest } from "../session/proxy";

export const submitInput = z.strictObject({
  method: z.string(),
  path: z.string().describe("With its query."),
  fields: z.record(z.string(), z.unknown()).describe("The form's fields, less its one-time tokens."),
});

/** A request as the rules, an approver and the ledger see it. */
export type Submission = z.infer<typeof submitInput>;

const ONE_TIME = /csrf|xsrf|authenticity_token|requestverificationtoken|nonce|^_token$|^__(viewstate|eventvalidation)/i;

export async function requestOf(
  { method, url, body }: PageRequest,
  { config, mask }: BrowserLink,
): Promise<Submission> {
  const isKept = ([name]: [string, unknown]): boolean => !ONE_TIME.test(name) && !config.oneTimeFields.includes(name);
  const fields = Object.fromEntries([...new URLSearchParams(body.toString())].filter(isKept));
  return { method, path: mask(shortened(url, config)), fields: mask(fields) };
}
