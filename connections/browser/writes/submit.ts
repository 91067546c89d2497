import { brief, type WriteAction } from "../../kit";
import type { BrowserConfig, BrowserSecret } from "../config";
import { checkFor, formFor } from "./forms";
import { type Submission, submitInput } from "./request";

export const submit: WriteAction<BrowserConfig, BrowserSecret, Submission> = {
  name: "submit",
  nature: "write",
  held: true,
  description: "A request other than GET that a step causes. No performer calls it; write the rules for it.",
  input: submitInput,

  sentence({ method, path, fields }, service) {
    const shown = Object.entries(fields)
      .slice(0, 3)
      .map(
        ([name, value]) => `${brief(name, 30)} ${brief(typeof value === "string" ? value : JSON.stringify(value), 40)}`,
      );
    return `Submit ${method} ${brief(path)} to ${service}${shown.length > 0 ? `: ${shown.join(", ")}` : ""}`;
  },

  safety(input, config) {
    const form = formFor(input, config);
    const reference = form?.reference && form.valueNamed(form.reference);
    const check = checkFor(form);
    // A query that the form's pattern does not name, such as where to return to, must not make a reference new.
    const path = reference && !form.request.includes("?") ? input.path.replace(/\?.*/s, "") : input.path;
    return {
      target: `${input.method} ${path}`,
      reference,
      lookup: check && {
        confusableBy: `${check.path} ${check.shows}`,
        settleSeconds: config.settleSeconds,
        find: async (link, write, others) => (await import("./check-page")).lookFor(link, check, write, others),
      },
      whereToLook: check
        ? `Look for “${check.shows}” at ${check.path} in the portal, ${config.baseUrl}.`
        : `Look in the portal, at ${config.baseUrl}.`,
    };
  },

  // A write with a reference has just been looked for. For any other, the check page may show its text already.
  async prepare(link, input) {
    const form = formFor(input, link.config);
    const check = checkFor(form);
    if (!check || (form?.reference && form.valueNamed(form.reference))) return undefined;
    return (await import("./check-page")).lookBefore(link, check);
  },

  send: async (link, write) => (await import("./release")).release(link, write.input),
};
