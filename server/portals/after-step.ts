import type { StepReport, Trouble } from "~/connections/kit";
import { dependencyOf } from "~/server/connections/fault-of";
import { toolNameOf } from "~/server/connections/tool-name";
import type { Entry } from "~/server/engine/entries";
import { failure } from "~/server/engine/failures";
import type { Call } from "~/server/engine/fold";
import type { Changes } from "~/server/engine/move";
import type { Outcome } from "~/server/engine/outcome";
import type { Step } from "~/server/engine/step";
import { after } from "~/server/platform/clock";
import { newId } from "~/server/platform/ids";
import { postNotice } from "~/server/workspace/notices";
import type { Portal } from "./portal";

const BUSY_SECONDS = 2;

/** A failure's sub-type, such as `AUTHENTICATION/LOCKED`. */
const subTypeOf = ({ category, subType }: Trouble): string => `${category}/${subType}`;

function notifying({ connection }: Portal, step: Step, trouble: Trouble): Changes["within"] {
  const { workspaceId, id } = step.run;
  const topic = `portal:${connection.id}:${subTypeOf(trouble)}`;
  const text = `${connection.name}: ${trouble.message}`;
  return [(tx) => postNotice(tx, { workspaceId, topic, text, link: `/runs/${id}`, at: step.now() })];
}

function outcomeOf(portal: Portal, step: Step, call: Call, report: StepReport): Outcome {
  const { connection } = portal;
  const from = dependencyOf(connection);
  switch (report.is) {
    case "busy":
      return { is: "wait", on: "browser", text: "Waiting for a free browser.", until: after(step.now(), BUSY_SECONDS) };
    case "result": {
      const { ok, note, data, shown } = report;
      return { is: "result", result: { ok, note, data: JSON.stringify(data), shown }, reached: from };
    }
    case "held": {
      const tool = toolNameOf(connection.slug, "submit");
      return { is: "again", entries: [{ kind: "held", call: call.index, tool, input: report.input, own: report.own }] };
    }
    case "ask": {
      const { options, secret, ...question } = report.question;
      return { is: "ask", ask: { ...question, id: newId(), tool: call.name, context: { options, secret } } };
    }
    case "fault": {
      const { kind, trouble, status, retryAfterSeconds } = report;
      const message = `${connection.name}: ${trouble.message}`;
      return { is: "fault", fault: { kind, from, message, status, retryAfterSeconds, subType: subTypeOf(trouble) } };
    }
    case "failed": {
      const { code, trouble, notify } = report;
      const failed = { ...failure(code, `${connection.name}: ${trouble.message}`), subType: subTypeOf(trouble) };
      const within = notify ? notifying(portal, step, trouble) : undefined;
      return { is: "end", ending: { status: "failed", failure: failed }, within };
    }
  }
}

/** A step's report as an outcome, with its recoveries and its trouble on the timeline before it. */
export function afterStep(portal: Portal, step: Step, call: Call, report: StepReport): Outcome {
  const outcome = outcomeOf(portal, step, call, report);
  const recovered = (report.recovered ?? []).map((each): Entry => ({ kind: "recovered", ...each }));
  const troubled: Entry[] =
    "trouble" in report && report.trouble ? [{ kind: "troubled", trouble: report.trouble }] : [];
  return { ...outcome, entries: [...recovered, ...troubled, ...(outcome.entries ?? [])] };
}
