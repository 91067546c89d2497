import { messageOf } from "~/server/platform/errors";
import { sameJson } from "~/server/platform/fingerprint";
import { counted } from "~/server/platform/wording";
import type { Trial } from "../replay/follow-run";
import { isAct } from "../replay/match-call";
import { inWords, problemsIn } from "../replay/problems";
import type { Recording } from "../replay/recordings";
import { coverageOf, replayRun, replayRuns } from "../replay/replay";
import type { Replayed } from "../replay/report";
import type { Checked } from "../work/craft";
import { changedGuards } from "./changed-guards";
import { checkAssertions } from "./check-assertions";
import { actionsIn, checkReach } from "./check-reach";
import { type Code, readCode, shapeOf } from "./read-code";

export interface Evidence {
  /** The routine that failed. */
  code: string;
  failed: Recording | undefined;
  recordings: Recording[];
  shownIds: string[];
}

/** A replay does not compare them, and they decide what is clicked once a page has changed. */
function fallbacksIn({ nodes }: Code): string[] {
  return nodes.flatMap(({ node }) =>
    node.type === "Property" && shapeOf(node.key).includes('"fallbacks"') ? shapeOf(node.value) : [],
  );
}

function checkCode({ code, tools }: Trial, old: string): Checked {
  // Asking a person is always open to a repair. A name that is no tool today could be one tomorrow.
  const acts = (name: string): boolean => {
    const { nature = "write", step } = tools.get(name) ?? {};
    return name !== "" && isAct({ name, nature, step }) && nature !== "question" && nature !== "approval";
  };
  try {
    const [before, after] = [readCode(old), readCode(code)];
    const problems = [...checkAssertions(before, after, acts), ...checkReach(before, after, acts)];
    const more = actionsIn(after, acts).length > actionsIn(before, acts).length;
    const cautions = more ? ["It writes or closes the case in more places than the routine did."] : [];
    if (!sameJson(fallbacksIn(before), fallbacksIn(after)))
      cautions.push("It changes the fallbacks by which a step in a portal finds its element.");
    return { problems, cautions: [...cautions, ...changedGuards(before, after, acts)] };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { problems: [`It cannot be checked: ${messageOf(error)}.`], cautions: [] };
  }
}

function differsAlike(was: Replayed, is: Replayed): boolean {
  const places = ({ differences }: Replayed) =>
    differences.map(({ step, recorded, routine }) => [step, recorded, routine]);
  return is.verdict === "differs" && was.verdict === "differs" && sameJson(places(was), places(is));
}

/** All that the host asks of a repair. Nothing that the model says of it is read. */
export async function checkRepair(trial: Trial, { code, failed, recordings, shownIds }: Evidence): Promise<Checked> {
  const { problems, cautions } = checkCode(trial, code);
  if (problems.length > 0) return { problems, cautions: [] };

  const retried = failed && (await replayRun(trial, failed));
  if (retried?.verdict === "differs")
    problems.push(...retried.differences.map((each) => `It does not get past the failure. ${inWords(each)}`));
  if (!retried || retried.verdict === "unproven")
    cautions.push(`The failed run cannot show that it gets past the failure. ${retried?.why ?? ""}`.trim());

  const replayed = await replayRuns(trial, recordings, shownIds);
  const { runs: before } = await replayRuns({ ...trial, code }, recordings);
  const pairs = replayed.runs.map((is, at) => ({ is, was: before[at] }));
  // A repair is not to blame where the routine already differed from a run in just the same way.
  const runs = pairs.filter(({ is, was }) => !was || !differsAlike(was, is)).map(({ is }) => is);
  const report = { ...replayed, runs, coverage: coverageOf(runs) };
  problems.push(...problemsIn(report));
  // Otherwise a routine that escalates everything would be a perfect repair.
  const lost = pairs.filter(({ is, was }) => was?.reproduced && !is.reproduced && is.verdict !== "differs");
  if (lost.length > 0)
    problems.push(`It no longer works ${counted(lost.length, "recorded run")} that the routine did.`);
  if (pairs.some(({ is, was }) => is.verdict === "unproven" && was?.verdict !== "unproven"))
    cautions.push("It turns on a judgement that the recorded runs do not hold.");
  if (!runs.some(({ reproduced }) => reproduced))
    cautions.push("There is no recorded run that it works to the end, so little is known of it.");
  return { report, problems, cautions: problems.length > 0 ? [] : cautions };
}
