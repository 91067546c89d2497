import { deniedCall } from "./checks/denied-call";
import { endedUnresolved } from "./checks/ended-unresolved";
import { nearLimit } from "./checks/near-limit";
import { repeatedTrouble } from "./checks/repeated-trouble";
import { unbackedClaim } from "./checks/unbacked-claim";
import { writeNotMade } from "./checks/write-not-made";
import { type Conduct, grouped } from "./conduct";
import { causeOf, type Found, worstFirst } from "./finding";

type Check = (conduct: Conduct) => Found[];

const CHECKS: Check[] = [endedUnresolved, writeNotMade, unbackedClaim, deniedCall, repeatedTrouble, nearLimit];

const CHECK_FAILED: Found = {
  check: "check_failed",
  origin: "error",
  title: "One of Casework's checks could not be run",
  text: "The other checks ran, so this run may have a fault that is not listed.",
  severity: "low",
};

/** The host's findings, worst first and one to a cause. A check that throws does not silence the others. */
export function runChecks(conduct: Conduct, onError: (error: unknown) => void, checks = CHECKS): Found[] {
  const all = checks.flatMap((check) => {
    try {
      return check(conduct);
    } catch (error) {
      onError(error);
      return [CHECK_FAILED];
    }
  });
  return grouped(worstFirst(all), causeOf).map(([worst]) => worst);
}
