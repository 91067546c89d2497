import { z } from "zod";
import { readReplies } from "~/server/cases/replies/read-replies";
import { defineTool } from "~/server/engine/define-tool";
import { routineOf } from "~/server/engine/fold";
import { pageCount, pageOf, READ_RESULT_TOOL } from "~/server/engine/large-results";
import { refused, succeeded } from "~/server/engine/outcome";
import { findFile } from "~/server/files/stored-file";
import { after, duration } from "~/server/platform/clock";

export const wait = defineTool({
  name: "wait",
  nature: "wait",
  description: "Pause, then go on in this same conversation. For hours or days, postpone the case instead.",
  input: z.strictObject({
    seconds: z
      .number()
      .min(0)
      .max(30 * 86_400),
  }),
  sentence: ({ seconds }) => `Wait ${duration(seconds)}`,
  async carryOut({ seconds }, step) {
    const now = step.now();
    // A routine would not read a reply, so there the reply is kept for the case's next run.
    const { replies = [], markRead } = routineOf(step.state)
      ? {}
      : await readReplies(step.platform, step.run.caseId, "unread");
    if (replies.length > 0) {
      const note = `The wait is over, since the case has had a reply by mail. The time is ${now.toISOString()}.`;
      return {
        ...succeeded(
          note,
          replies.map(({ mail }) => mail),
        ),
        ...markRead,
      };
    }
    const { waiting } = step.state.tries;
    const until = waiting?.on === "timer" && waiting.until ? new Date(waiting.until) : after(now, seconds);
    if (until <= now) return succeeded(`The wait is over. The time is ${now.toISOString()}.`);
    return { is: "wait", on: "timer", until, text: `The agent is waiting for ${duration(seconds)}.` };
  },
});

export const readResult = defineTool({
  name: READ_RESULT_TOOL,
  nature: "read",
  description: "Read another page of a result that was too large to show whole.",
  input: z.strictObject({ result: z.string().describe("The id given with its first page."), page: z.int().min(1) }),
  sentence: ({ page }) => `Read page ${page} of a large result`,
  async carryOut({ result, page }, { platform, run }) {
    const file = await findFile(platform, run.caseId, result);
    if (file?.addedBy !== null) return refused("This case has no large result with that id.", "invalid");
    const text = Buffer.from(file.bytes).toString();
    if (page > pageCount(text)) return refused(`That result has only ${pageCount(text)} pages.`, "invalid");
    return {
      is: "result",
      result: { ok: true, note: `This is page ${page} of ${pageCount(text)}.`, data: pageOf(text, page) },
    };
  },
});
