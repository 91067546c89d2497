import type { Measure } from "./measure";
import { routine, throughput } from "./measures/speed";

/** By the names that `npm run bench -- <names>` takes, in the order in which they run. */
export const measures: Record<string, Measure> = { throughput, routine };
