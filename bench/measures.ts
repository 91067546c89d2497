import { large } from "./large";
import type { Measure } from "./measure";
import { importing } from "./measures/import";
import { slowModel } from "./measures/slow-model";
import { routine, throughput } from "./measures/speed";
import { storage } from "./measures/storage";
import { waiting } from "./measures/waiting";
import { workers } from "./measures/workers";

/** By the names that `npm run bench -- <names>` takes, in the order in which they run. */
export const measures: Record<string, Measure> = {
  throughput,
  routine,
  storage,
  "slow-model": slowModel,
  waiting,
  large,
  workers,
  import: importing,
};
