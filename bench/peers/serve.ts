import { once } from "node:events";
import pLimit from "p-limit";
import { z } from "zod";
import { orders } from "../scripts";

export const settings = z
  .object({ WORLD_URL: z.url(), DATABASE_URL: z.string(), CASES: z.coerce.number(), CONCURRENCY: z.coerce.number() })
  .parse(process.env);

/** Starting up is not timed, so the work waits for a line of input. The process then stays, to have its usage read. */
export async function serve(work: (orders: string[]) => Promise<unknown>): Promise<void> {
  console.log("The peer is ready.");
  await once(process.stdin, "data");
  await work(orders(settings.CASES));
  console.log("The peer is done.");
}

export async function atOnce(most: number, orders: string[], work: (order: string) => Promise<unknown>): Promise<void> {
  const limited = pLimit(most);
  await Promise.all(orders.map((order) => limited(work, order)));
}
