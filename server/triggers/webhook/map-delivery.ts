import { createHash } from "node:crypto";
import { z } from "zod";
import { listed } from "~/server/platform/wording";
import { filler } from "../fill";
import { type Arrival, ownKey } from "../kind";
import { type Delivery, standardHeader } from "./check-signature";
import type { Scheme, WebhookConfig } from "./config";
import { readBody } from "./read-body";

const ID_HEADERS = ["idempotency-key", "x-github-delivery", "x-shopify-webhook-id"];

const stripeEvent = z.object({ object: z.literal("event"), id: z.string().min(1) });

/** The same on each of a sender's retries. Under Stripe's scheme no header is signed, so none may make a replay new. */
function deliveryId(scheme: Scheme, { headers, bytes }: Delivery, body: unknown): string {
  const named = [standardHeader(headers, "id"), ...ID_HEADERS.map((name) => headers[name]?.toString())].find(Boolean);
  return (
    (scheme === "stripe" ? undefined : named) ??
    stripeEvent.safeParse(body).data?.id ??
    createHash("sha256").update(bytes).digest("hex").slice(0, 32)
  );
}

export async function mapDelivery(
  trigger: { id: string; name: string },
  config: WebhookConfig,
  delivery: Delivery,
): Promise<{ arrival: Arrival; note?: string }> {
  const { value, files } = await readBody(delivery.bytes, delivery.headers["content-type"] ?? "");
  const fill = filler(value);
  const mapped = config.key === undefined ? undefined : fill.key(config.key);
  const arrival = {
    key:
      mapped && config.sharedKeys
        ? mapped
        : ownKey(trigger, mapped ?? deliveryId(config.signature.scheme, delivery, value)),
    title: fill.text(config.title ?? ""),
    data: Object.keys(config.data ?? {}).length > 0 ? fill.fields(config.data ?? {}) : value,
    files,
  };
  const notes = [
    fill.missing.size > 0 && `The body has no ${listed(fill.missing)}.`,
    config.key !== undefined && !mapped && "The key could not be filled in, so the delivery's own was used.",
  ];
  return { arrival, note: notes.filter(Boolean).join(" ") || undefined };
}
