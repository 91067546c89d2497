import type { z } from "zod";
import type { StepAction } from "../kit";
import { addressOf } from "./addresses";
import type { BrowserConfig, BrowserSecret } from "./config";
import { type Step, sentenceOf, stepInputs } from "./step";

type Action<Input> = StepAction<BrowserConfig, BrowserSecret, Input>;

const LOOKING = ["read", "screenshot", "expect"];

function define<Input>(
  name: string,
  input: z.ZodType<Input>,
  description: string,
  toStep: (input: Input) => Step,
): Action<Input> {
  return {
    name,
    nature: "read",
    does: name === "open" ? "open" : LOOKING.includes(name) ? "look" : "act",
    input,
    description: `${description} Returns the page as it then stands. Where that differs from your notes, the page is right.`,
    sentence: (given, service) => sentenceOf(toStep(given), service),
    step: async (link, given) => (await import("./take-step")).takeStep(link, toStep(given)),
  };
}

const open: Action<z.output<typeof stepInputs.open>> = {
  ...define("open", stepInputs.open, "Open a page. Casework signs in by itself.", (input) => ({
    action: "open",
    ...input,
  })),
  canonical: (input, config) => ({ ...input, path: addressOf(input.path, config).short }),
};

export const stepActions: Action<unknown>[] = [
  open,
  define("read", stepInputs.read, "Read the page that is open.", (input) => ({ action: "read", ...input })),
  define(
    "click",
    stepInputs.click,
    "Click a button, link, tab or checkbox. What this submits is checked against the rules, and is never sent twice.",
    (input) => ({ action: "click", ...input }),
  ),
  define(
    "fill",
    stepInputs.fill,
    "Set a field, replacing what is there: text, a date, a checkbox or a list. Never a password, which Casework types itself.",
    (input) => ({ action: "fill", ...input }),
  ),
  define("select", stepInputs.select, "Choose from a list or a group of radio buttons.", (input) => ({
    action: "select",
    ...input,
  })),
  define("upload", stepInputs.upload, "Put one of the case's files in a file field.", (input) => ({
    action: "upload",
    ...input,
  })),
  define(
    "download",
    stepInputs.download,
    "Click a link or button that gives a file, and save that to the case. It is in `files`.",
    (input) => ({ action: "download", ...input }),
  ),
  define(
    "screenshot",
    stepInputs.screenshot,
    "See the page as a picture, which is saved to the case. Use it only where the text is not enough.",
    (input) => ({ action: "screenshot", ...input }),
  ),
  define(
    "expect",
    stepInputs.expect,
    "Check an element, or with none the page, and fail unless it is as you say. `actual` has its text, value and count, so this also reads a value.",
    (input) => ({ action: "expect", ...input }),
  ),
];
