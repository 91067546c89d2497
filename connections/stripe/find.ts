import { z } from "zod";
import { cursorField, customerField, idField, UNITS } from "./fields";
import { finder } from "./finder";
import { quoted } from "./lists";
import {
  customer,
  customerResult,
  dispute,
  disputeResult,
  invoice,
  invoiceResult,
  payment,
  paymentResult,
} from "./objects";

const LAGS = "This is a search, which can miss what is less than an hour old.";

const words = z.string().trim().min(1).max(200);

export const findCustomers = finder({
  plural: "customers",
  description: "Finds customers by id, email address or name.",
  input: z.strictObject({
    id: customerField.optional(),
    email: words.optional().describe("The whole address. Capitals matter, so try text if it finds nobody."),
    text: words.min(3).optional().describe(`Part of a name or an email address. ${LAGS}`),
    cursor: cursorField,
  }),
  item: customer,
  result: customerResult,
  way({ id, email, text }) {
    if (id) return { one: (stripe) => stripe.customers.retrieve(id) };
    if (!text) return { list: (stripe, page) => stripe.customers.list({ email, ...page }) };
    return {
      search: (stripe, page) =>
        stripe.customers.search({ query: `name~${quoted(text)} OR email~${quoted(text)}`, ...page }),
    };
  },
});

export const findPayments = finder({
  plural: "payments",
  description: `Finds payments (payment intents), with how much of each has been refunded. Amounts: ${UNITS}`,
  input: z.strictObject({
    id: idField("pi").optional(),
    customer: customerField.optional(),
    metadata: z
      .string()
      .max(550)
      .regex(/^[\w .-]{1,40}=.+$/, "must be like order_id=1042")
      .optional()
      .describe(`A key and its value, such as order_id=1042. ${LAGS}`),
    cursor: cursorField,
  }),
  item: payment,
  result: paymentResult,
  way({ id, customer, metadata }) {
    const expand = ["data.latest_charge"];
    if (id) return { one: (stripe) => stripe.paymentIntents.retrieve(id, { expand: ["latest_charge"] }) };
    if (!metadata) return { list: (stripe, page) => stripe.paymentIntents.list({ customer, expand, ...page }) };
    const at = metadata.indexOf("=");
    const query = `metadata[${quoted(metadata.slice(0, at))}]:${quoted(metadata.slice(at + 1))}`;
    return { search: (stripe, page) => stripe.paymentIntents.search({ query, expand, ...page }) };
  },
});

export const findInvoices = finder({
  plural: "invoices",
  description: "Finds invoices by id, by number, or by customer and status.",
  input: z.strictObject({
    id: idField("in").optional(),
    number: words.optional().describe(`As printed on the invoice. ${LAGS}`),
    customer: customerField.optional(),
    status: z.enum(["draft", "open", "paid", "uncollectible", "void"]).optional(),
    cursor: cursorField,
  }),
  item: invoice,
  result: invoiceResult,
  way({ id, number, customer, status }) {
    if (id) return { one: (stripe) => stripe.invoices.retrieve(id) };
    if (number)
      return { search: (stripe, page) => stripe.invoices.search({ query: `number:${quoted(number)}`, ...page }) };
    return { list: (stripe, page) => stripe.invoices.list({ customer, status, ...page }) };
  },
});

export const findDisputes = finder({
  plural: "disputes",
  description: "Finds disputes (chargebacks) by id or by payment, with when evidence is due.",
  input: z.strictObject({
    id: idField("dp|du", "du").optional(),
    payment_intent: idField("pi").optional(),
    cursor: cursorField,
  }),
  item: dispute,
  result: disputeResult,
  way: ({ id, payment_intent }) =>
    id
      ? { one: (stripe) => stripe.disputes.retrieve(id) }
      : { list: (stripe, page) => stripe.disputes.list({ payment_intent, ...page }) },
});
