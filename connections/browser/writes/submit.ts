import { brief, type WriteAction } from "../../kit";
import type { BrowserConfig, BrowserSecret } from "../config";
import { fits } from "./forms";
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

  safety({ method, path, fields }, config) {
    const url = new URL(path, config.baseUrl);
    const form = config.forms.find(({ request }) => fits(request, method, url, config.baseUrl));
    const reference = form?.reference && String(fields[form.reference] ?? "").trim();
    return {
      target: `${method} ${path}`,
      reference: reference || undefined,
      whereToLook: `Look in the portal, at ${config.baseUrl}.`,
    };
  },

  send: async (link, write) => (await import("./release")).release(link, write.input),
};
