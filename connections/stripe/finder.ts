import type Stripe from "stripe";
import type { z } from "zod";
import { brief, type ReadAction, unusable } from "../kit";
import { readStripe } from "./api";
import { type List, pageOf } from "./lists";
import type { StripeConfig, StripeSecret } from "./settings";

const LIMIT = 20;

/** How one call is answered: by id, from a list, or from the search index. */
type Way =
  | { one(stripe: Stripe): PromiseLike<unknown> }
  | { list: List }
  | { search(stripe: Stripe, page: { limit: number; page?: string }): PromiseLike<unknown> };

interface Finder<Input, T> {
  plural: string;
  description: string;
  input: z.ZodType<Input>;
  item: z.ZodType<T>;
  result(item: T): object;
  way(input: Input): Way;
}

export function finder<Input extends { cursor?: string }, T extends { id: string }>(
  it: Finder<Input, T>,
): ReadAction<StripeConfig, StripeSecret, Input> {
  const filtersOf = (input: Input): [string, unknown][] => Object.entries(input).filter(([name]) => name !== "cursor");
  return {
    name: `find_${it.plural}`,
    nature: "read",
    description: `${it.description} With no filter, it lists the newest.`,
    input: it.input,
    sentence(input, service) {
      const filters = filtersOf(input).map(([, value]) => brief(String(value)));
      return `Find ${it.plural} in ${service}${filters.length > 0 ? `: ${filters.join(", ")}` : ""}`;
    },
    async read(link, input) {
      const way = it.way(input);
      if (!("list" in way) && filtersOf(input).length > 1)
        throw unusable(
          `give only one of ${filtersOf(input)
            .map(([name]) => name)
            .join(", ")}`,
        );
      if ("one" in way) return { [it.plural]: [it.result(await readStripe(link, it.item, way.one))] };
      const { data, has_more, next_page } = await readStripe(link, pageOf(it.item), (stripe) =>
        "list" in way
          ? way.list(stripe, { limit: LIMIT, starting_after: input.cursor })
          : way.search(stripe, { limit: LIMIT, page: input.cursor }),
      );
      return { [it.plural]: data.map(it.result), nextCursor: has_more ? (next_page ?? data.at(-1)?.id) : undefined };
    },
  };
}
