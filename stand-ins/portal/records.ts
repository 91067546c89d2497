import { z } from "zod";
import type { Seed } from "../seeds";
import { findOrAdd, type Table } from "../stand-in";

export const PROBLEMS = ["Damaged in transit", "Faulty", "Missing parts", "Wrong item"];

const orderSchema = z.object({ number: z.string(), item: z.string(), total: z.number() });
const claimSchema = z.object({ id: z.string(), order: z.string(), problem: z.string(), amount: z.number() });

export const recordsSchema = z.object({
  orders: z.array(orderSchema).default([]),
  claims: z.array(claimSchema).default([]),
});

export type Order = z.infer<typeof orderSchema>;
export type Claim = z.infer<typeof claimSchema>;
export type Records = z.infer<typeof recordsSchema>;

export const dollars = (amount: number): string => `$${amount.toFixed(2)}`;

export function seed(records: Records, { orders }: Seed<"browser">): void {
  for (const order of orders) findOrAdd(records.orders, ({ number }) => number === order.number, order);
}

/** Like many a real portal, it takes a second claim for an order without a word. */
export function fileClaim({ claims }: Records, order: Order, form: URLSearchParams): Claim | { error: string } {
  const [problem, amount] = [form.get("problem") ?? "", Number(form.get("amount"))];
  if (!PROBLEMS.includes(problem)) return { error: "Choose a problem." };
  if (!(amount > 0 && amount <= order.total))
    return { error: `The amount must be more than 0, and at most ${dollars(order.total)}.` };
  const claim = { id: `CL-${7001 + claims.length}`, order: order.number, problem, amount };
  claims.push(claim);
  return claim;
}

export function tables({ orders, claims }: Records): Table[] {
  return [
    {
      name: "Claims",
      columns: ["Claim", "Order", "Problem", "Amount"],
      rows: claims.map(({ id, order, problem, amount }) => [id, order, problem, dollars(amount)]),
    },
    {
      name: "Orders",
      columns: ["Order", "Item", "Total"],
      rows: orders.map(({ number, item, total }) => [number, item, dollars(total)]),
    },
  ];
}
