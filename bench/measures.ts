import type { Measure } from "./measure";

/** By the names that `npm run bench -- <names>` takes, in the order in which they run. */
export const measures: Record<string, Measure> = {};
