import type { Recovered, StepEnd } from "../../kit";
import type { Attempt } from "./attempt";
import { recoveriesFor } from "./ladder";
import { REMEDIES } from "./remedies";
import type { PageTrouble } from "./troubles";

/** The recoveries of one step: which have been tried, and how each went. */
export class Recoveries {
  readonly recovered: Recovered[] = [];
  private readonly tried = new Set<string>();
  private underWay?: Recovered;

  /** The try that followed the last recovery is over. That worked, unless the same trouble is still there. */
  judge(trouble: PageTrouble | undefined): void {
    if (this.underWay) this.underWay.worked = trouble?.category !== this.underWay.trouble.category;
    this.underWay = undefined;
  }

  /** Tries the next recovery. With "again", the step is to be tried again. A trouble is what it is left with. */
  async next(attempt: Attempt, seen: PageTrouble): Promise<"again" | StepEnd | PageTrouble> {
    for (const recovery of recoveriesFor(seen)) {
      const remedy = REMEDIES[recovery];
      if (!remedy || this.tried.has(recovery) || !attempt.link.visit.allows(recovery)) continue;
      this.tried.add(recovery);
      const remedied = await remedy(attempt, seen);
      if (remedied.is === "unfit") continue;
      const { category, subType, confident, message } = seen;
      const record = {
        recovery,
        trouble: { category, subType, confident, message },
        text: remedied.text ?? "",
        worked: false,
      };
      if (remedied.text) this.recovered.push(record);
      if (remedied.is === "ends") return remedied.end;
      if (remedied.is === "led_to") return this.next(attempt, remedied.trouble);
      this.underWay = record;
      return "again";
    }
    return seen;
  }
}
