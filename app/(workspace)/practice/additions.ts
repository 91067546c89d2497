import type { Place, Service, ServiceTable } from "./service";

interface Question {
  label: string;
  hint?: string;
  placeholder?: string;
  initial?: string;
  optional?: boolean;
  type?: "email" | "number" | "long";
  /** For a number, which is also the least that it can be. */
  step?: number;
  /** Each value with its label. */
  choices?: [string, string][];
}

/** A form that adds one thing to a service. `seed` gets the answers in the order of the questions. */
export interface Addition {
  noun: string;
  description: string;
  questions: Question[];
  seed(answers: string[]): object;
}

const randomId = (prefix: string): string => prefix + Math.random().toString(36).slice(2, 10);

const payment = (customers: ServiceTable["rows"]): Addition => ({
  noun: "payment",
  description: "It has been paid in full. Add a case of your own that asks for a refund of it.",
  questions: [
    {
      label: "Order number",
      placeholder: "2001",
      hint: "Order 2001 gets the payment pi_2001, with order_id=2001 in its metadata.",
    },
    { label: "Customer", choices: customers.map(({ cells: [id = "", name] }) => [id, name || id]), optional: true },
    { label: "Amount", type: "number", step: 1, placeholder: "1999", hint: "In the smallest unit: 1999 is $19.99." },
    { label: "Currency", initial: "usd" },
  ],
  seed: ([order = "", customer, amount, currency]) => ({
    payments: [
      {
        id: `pi_${order.replace(/^pi_/, "").replace(/\W/g, "_")}`,
        customer: customer || undefined,
        amount: Number(amount),
        currency,
        description: `Order ${order}`,
        metadata: { order_id: order },
      },
    ],
  }),
});

const CUSTOMER: Addition = {
  noun: "customer",
  description: "You can then add a payment of theirs.",
  questions: [{ label: "Name" }, { label: "Email", type: "email" }],
  seed: ([name, email]) => ({ customers: [{ id: randomId("cus_"), name, email }] }),
};

const ORDER: Addition = {
  noun: "order",
  description: "You can then add a case that claims for it.",
  questions: [
    { label: "Order number", placeholder: "5201" },
    { label: "Item" },
    { label: "Total in dollars", type: "number", step: 0.01 },
  ],
  seed: ([number, item, total]) => ({ orders: [{ number, item, total: Number(total) }] }),
};

const MAIL: Addition = {
  noun: "mail",
  description:
    "It lands in the inbox, unread, where an agent or a trigger can find it. To answer a mail, put “Re:” before its subject.",
  questions: [{ label: "From", type: "email" }, { label: "Subject" }, { label: "Text", type: "long" }],
  seed: ([from, subject, text]) => ({ mail: [{ id: randomId("m"), from, subject, text }] }),
};

const message = (channel: string): Addition => ({
  noun: "message",
  description: `A colleague says it in ${channel}, where a trigger can find it.`,
  questions: [{ label: "Text", type: "long", hint: "Write @Casework to mention the app." }],
  seed: ([text]) => ({ messages: [{ channel: channel.slice(1), text }] }),
});

const file = ({ id, title }: Place): Addition => ({
  noun: "file",
  description: `A text file in ${title}. A case that is postponed for it finds it on its next try, or when you run it now.`,
  questions: [
    { label: "Name", placeholder: "report.csv" },
    { label: "Content", type: "long" },
  ],
  seed: ([name, text]) => ({ files: [{ folder: id, name, text }] }),
});

/** As in a spreadsheet, what is typed as a number becomes one. `007` stays text. */
const cellOf = (text: string): string | number => (text !== "" && String(Number(text)) === text ? Number(text) : text);

const row = ({ id, title, tab }: Place, header: string[]): Addition => ({
  noun: "row",
  description: `It goes at the end of ${tab}.`,
  questions: header.map((label, index) => ({ label, optional: index > 0 })),
  // The first cell is the row's key. As a number, order 1050 would reach a trigger as “1,050”.
  seed: ([key, ...cells]) => ({
    spreadsheets: [{ id, title, tabs: [{ name: tab, header, rows: [[key, ...cells.map(cellOf)]] }] }],
  }),
});

export function additionTo({ kind, tables }: Service, { name, place, columns }: ServiceTable): Addition | undefined {
  if (place) return kind === "drive" ? file(place) : row(place, columns);
  if (kind === "gmail" && name === "Inbox") return MAIL;
  if (kind === "slack" && name.startsWith("#")) return message(name);
  if (kind === "browser" && name === "Orders") return ORDER;
  if (kind !== "stripe") return undefined;
  if (name === "Payments") return payment(tables.find((table) => table.name === "Customers")?.rows ?? []);
  return name === "Customers" ? CUSTOMER : undefined;
}
