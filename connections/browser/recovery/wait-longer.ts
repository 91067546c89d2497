import type { Remedy } from "./attempt";

const WHOLE_PAGE = ["SPINNER", "EMPTY_CONTENT", "NAVIGATING"];

export const waitLonger: Remedy = async (attempt, { subType }) => {
  const { loadingSeconds, partSeconds } = attempt.link.config;
  Object.assign(attempt, { seconds: WHOLE_PAGE.includes(subType) ? loadingSeconds : partSeconds, insist: true });
  return { is: "tried", text: `Waited up to ${attempt.seconds} seconds more.` };
};
