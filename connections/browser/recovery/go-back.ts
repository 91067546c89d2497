import type { Remedy } from "./attempt";
import { turnBack } from "./catch-up";

export const goBack: Remedy = async (attempt) => {
  if (attempt.session.within(attempt.seconds) === 0) return { is: "unfit" };
  // Even a write that the portal refused is not made again for the sake of a slow page.
  await turnBack(attempt, attempt.link.visit.submitted !== undefined);
  return { is: "tried", text: "Went back to the last safe checkpoint." };
};
