import type { Attempt, Remedy } from "./attempt";

const WHOLE_PAGE = ["SPINNER", "EMPTY_CONTENT", "NAVIGATING"];

/** How long a step waits for its page. It is a ceiling: a page that is ready sooner is not waited for. */
function ceilingOf({ config, visit }: Attempt["link"]): number {
  return Math.max(config.stepSeconds, visit.lessons.seconds ?? 0);
}

/** A step that is known to be slow waits for its element even on a page that is at rest. */
export function firstWait(link: Attempt["link"]): Pick<Attempt, "seconds" | "insist"> {
  return { seconds: ceilingOf(link), insist: link.visit.lessons.seconds !== undefined };
}

export const waitLonger: Remedy = async (attempt, { subType }) => {
  const { link, session } = attempt;
  const seconds = WHOLE_PAGE.includes(subType) ? link.config.loadingSeconds : link.config.partSeconds;
  if (session.within(seconds) === 0) return { is: "unfit" };
  Object.assign(attempt, { seconds, insist: true });
  const ceiling = ceilingOf(link) + seconds;
  return {
    is: "tried",
    text: `Waited up to ${seconds} seconds more.`,
    ifCured: () => link.visit.allows("learn_waits") && link.visit.learn({ seconds: ceiling }),
  };
};
