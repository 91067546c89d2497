import type { Remedy } from "./attempt";

export const goBack: Remedy = async (attempt) => {
  await attempt.goBack();
  return { is: "tried", text: "Went back to the last safe checkpoint." };
};
