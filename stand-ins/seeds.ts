// What can be put in each stand-in, in people's terms. Seeding adds what is missing and changes nothing that is there.
import { z } from "zod";

const words = z.string().trim().min(1, "is needed").max(200);
const text = z.string().max(50_000);
const email = z.email("must be an email address").max(200);
const id = z.string().regex(/^[\w-]{1,100}$/, "must be letters, digits, - and _");
const stripeId = (prefix: string) =>
  z.string().regex(new RegExp(`^${prefix}_\\w{1,100}$`), `must be like ${prefix}_1042`);
const sqlName = z
  .string()
  .regex(/^[a-z_]\w{0,99}$/i, "must be a name such as ORDERS")
  .toUpperCase();
const cell = z.union([z.string().max(2000), z.number(), z.boolean()]);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(500).default([]);

const columnType = z.enum(["text", "number", "date", "boolean"]);

export const seeds = {
  /** Each is known by its id. */
  stripe: z.strictObject({
    customers: listOf(z.strictObject({ id: stripeId("cus"), name: words, email: email.optional() })),
    payments: listOf(
      z.strictObject({
        id: stripeId("pi"),
        customer: stripeId("cus").optional(),
        /** In the currency's smallest unit. */
        amount: z.int("must be a whole number").positive("must be more than 0"),
        currency: z
          .string()
          .regex(/^[a-z]{3}$/i, "must be a three-letter code")
          .toLowerCase()
          .default("usd"),
        description: words.optional(),
        metadata: z.record(words, words).default({}),
      }),
    ),
  }),
  /** Mail in the inbox, known by its id. One whose subject is “Re:” and an earlier mail's answers that mail. */
  gmail: z.strictObject({ mail: listOf(z.strictObject({ id, from: words, subject: words, text })) }),
  slack: z.strictObject({
    channels: listOf(z.string().regex(/^[a-z0-9_-]{1,80}$/, "must be a name in lower case, with no # or spaces")),
    users: listOf(z.strictObject({ name: words, email })),
    /** Known by its channel and text. `@Casework` mentions the app. */
    messages: listOf(z.strictObject({ channel: words, text: z.string().trim().min(1, "is needed").max(4000) })),
  }),
  /** A row is known by its first cell. */
  sheets: z.strictObject({
    spreadsheets: listOf(
      z.strictObject({
        id,
        title: words,
        tabs: listOf(
          z.strictObject({ name: words, header: z.array(words).min(1), rows: listOf(z.array(cell).min(1)) }),
        ),
      }),
    ),
  }),
  /** A file is known by its folder and name. */
  drive: z.strictObject({
    folders: listOf(z.strictObject({ id, name: words })),
    files: listOf(z.strictObject({ folder: id.default("root"), name: words, text })),
  }),
  /** A contact is known by its address. Any other field is a property. */
  hubspot: z.strictObject({ contacts: listOf(z.object({ email }).catchall(words)) }),
  /** A row is known by all of its values. */
  snowflake: z.strictObject({
    tables: listOf(
      z.strictObject({
        name: sqlName,
        columns: z.record(sqlName, columnType),
        rows: listOf(z.record(sqlName, cell.nullable())),
      }),
    ),
  }),
  /** An order is known by its number. Its total is in dollars. */
  browser: z.strictObject({
    orders: listOf(z.strictObject({ number: id, item: words, total: z.number().positive("must be more than 0") })),
  }),
};

export const practiceSeeds = z.strictObject(seeds).partial();
export const practiceKind = practiceSeeds.keyof();

export type PracticeKind = z.infer<typeof practiceKind>;
export type Seed<Kind extends PracticeKind> = z.output<(typeof seeds)[Kind]>;
