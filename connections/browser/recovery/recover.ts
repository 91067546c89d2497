import type { Recovered, StepEnd, Trouble } from "../../kit";
import { isOrdinarySignIn } from "../sign-in/remedy";
import { asksSoFar, MOST_ASKS } from "./asking";
import type { Attempt } from "./attempt";
import type { Carried } from "./carried";
import { recoveriesFor } from "./ladder";
import { type RecoveryName, recoveryNames } from "./recoveries";
import { REMEDIES } from "./remedies";
import type { PageTrouble } from "./troubles";

/** With "again", the step is to be tried again. A trouble is what it is left with. */
export type Next = "again" | StepEnd | PageTrouble;

const isDown = ({ category }: Trouble): boolean => ["PAGE_STILL_LOADING", "SERVICE_UNAVAILABLE"].includes(category);

/** A decision that was under a pop-up is another trouble. An error page at the end of a wait is no better than the wait. */
function isSame(before: Trouble, after: Trouble): boolean {
  if (before.category !== after.category) return isDown(before) && isDown(after);
  return before.category !== "UNEXPECTED_STATE" || before.message === after.message;
}

/** The recoveries of one step: which have been tried, and how each went. */
export class Recoveries {
  readonly recovered: Recovered[] = [];
  private readonly tried = new Set<string>();
  private underWay?: { record: Recovered; ifCured?: () => void };

  /** A step ends at each request that is held, and is the same step when it goes on. */
  takeOver({ tried = [] }: Carried): void {
    for (const recovery of tried) this.tried.add(recovery);
  }

  handOver(carried: Carried): void {
    carried.tried = [...this.tried];
  }

  /** The try that followed the last recovery is over. That worked, unless the same trouble is still there. */
  judge(trouble: PageTrouble | undefined): void {
    const { record, ifCured } = this.underWay ?? {};
    if (record) record.worked = !trouble || !isSame(record.trouble, trouble);
    if (!trouble) ifCured?.();
    this.underWay = undefined;
  }

  /** Tries the next recovery that the agent allows and this step has not had. */
  async next(attempt: Attempt, seen: PageTrouble): Promise<Next> {
    for (const recovery of recoveriesFor(seen)) {
      const isFree = recovery === "sign_in" && isOrdinarySignIn(attempt);
      if (!isFree && (this.tried.has(recovery) || !attempt.link.visit.allows(recovery))) continue;
      const next = await this.apply(attempt, recovery, seen);
      if (next) return next;
    }
    return seen;
  }

  /** The browser has crashed, and the step goes on in another. Whatever was done in the first has to be done again. */
  afterCrash(): void {
    const trouble = { category: "OTHER", subType: "OTHER", confident: true, message: "The browser crashed." };
    const record = {
      recovery: "go_back",
      trouble,
      text: "Went on from the checkpoint in a new browser.",
      worked: false,
    };
    this.recovered.push(record);
    this.underWay = { record };
    for (const recovery of ["dismiss", "ask_decision", "fallbacks"]) this.tried.delete(recovery);
  }

  /** Hands a person's answer to the recovery that asked. One that cannot use it yet has it when its turn comes. */
  async resume(attempt: Attempt): Promise<Next> {
    const { answered } = attempt;
    const recovery = recoveryNames.find((name) => name === answered?.recovery);
    return (answered && recovery && (await this.apply(attempt, recovery, answered.trouble))) ?? "again";
  }

  private async apply(attempt: Attempt, recovery: RecoveryName, seen: PageTrouble): Promise<Next | undefined> {
    const { session, link } = attempt;
    const answered = attempt.answered?.recovery === recovery ? attempt.answered : undefined;
    const isFree = recovery === "sign_in" && isOrdinarySignIn(attempt);
    const remedied = await REMEDIES[recovery]?.(attempt, seen, answered);
    if (!remedied || remedied.is === "unfit") return undefined;
    if (!isFree) this.tried.add(recovery);
    if (answered) attempt.answered = undefined;
    // Asking afresh, as for a second dialog or a second wrong value, is bounded by the count of questions instead.
    if (answered && recovery.startsWith("ask_")) this.tried.delete(recovery);

    if (remedied.is === "ends" && remedied.end.is === "ask") {
      if (asksSoFar(link.visit) >= MOST_ASKS) return seen;
      session.asked = { ...session.asked, recovery, trouble: seen };
    }
    const { category, subType, confident, message } = seen;
    const trouble = { category, subType, confident, message };
    const record = { recovery, trouble, text: remedied.text ?? "", worked: false };
    if (remedied.text) this.recovered.push(record);
    if (remedied.is === "ends") return remedied.end;
    if (remedied.is === "led_to") return this.next(attempt, remedied.trouble);
    this.underWay = { record, ifCured: remedied.ifCured };
    return "again";
  }
}
