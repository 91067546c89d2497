import type { Remedy } from "./attempt";
import { dismiss } from "./dismiss";
import { goBack } from "./go-back";
import type { RecoveryName } from "./recoveries";
import { waitLonger } from "./wait-longer";

export const REMEDIES: Partial<Record<RecoveryName, Remedy>> = {
  wait_longer: waitLonger,
  go_back: goBack,
  dismiss,
};
