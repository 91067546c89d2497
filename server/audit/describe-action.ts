import { counted, listed } from "~/server/platform/wording";
import type { Facts } from "./facts";

const DECISIONS: Record<string, string> = {
  approve: "Approved a request",
  reject: "Rejected a request",
  answer: "Answered a question",
  correct: "Corrected a case's data",
  check_again: "Asked to check a write again",
  happened: "Confirmed that a write happened",
  did_not_happen: "Confirmed that a write did not happen",
  skip: "Skipped a write",
};

const SETTINGS = {
  modelKey: "the model key",
  monthlyBudgetUsd: "the monthly budget",
  name: "the workspace's name",
  journalRetentionDays: "how long journals are kept",
  fileRetentionDays: "how long files are kept",
};

/** A batch may hold some that somebody else has dealt with, so this counts what was chosen. */
function inBulk(verb: string, noun: string) {
  return ({ ids = [] }: Facts) => `${verb} a selection of ${counted(ids.length, noun)}`;
}

const SUMMARIES: Record<string, string | ((input: Facts) => string)> = {
  "access.createApiKey": ({ role }) => `Created an API key with the ${role} role`,
  "access.revokeApiKey": "Revoked an API key",
  "access.invite": ({ role }) => `Invited someone as ${role}`,
  "access.revokeInvitation": "Revoked an invitation",
  "access.changeRole": ({ role }) => `Changed a member's role to ${role}`,
  "access.removeMember": "Removed a member",
  "access.createWorkspace": "Created another workspace",
  "agents.create": "Created an agent",
  "agents.rename": "Renamed an agent",
  "agents.saveDraft": "Edited a draft",
  "agents.publish": "Published a version",
  "agents.publishChanges": "Published a version",
  "agents.draftAop": "Had the model draft an AOP",
  "agents.import": "Imported an agent from a file",
  "agents.readFile": "Previewed an agent's file",
  "cases.add": ({ cases = 0 }) => `Added ${counted(cases, "case")}`,
  "cases.attach": "Attached a file",
  "cases.comment": "Commented on a case",
  "cases.edit": "Edited a case",
  "cases.erase": "Erased a case",
  "cases.import": ({ filename }) => `Imported cases from ${filename || "a file"}`,
  "cases.postpone": "Postponed a case",
  "cases.retry": "Retried a case",
  "cases.runNow": "Ran a case ahead of its time",
  "cases.stop": "Stopped a case",
  "channels.create": "Added a notification channel",
  "channels.update": "Changed a notification channel",
  "channels.delete": "Removed a notification channel",
  "channels.test": "Sent a test notification",
  "connections.create": "Added a connection",
  "connections.update": ({ given }) => `Changed a connection${given.includes("secret") ? " and its credentials" : ""}`,
  "connections.delete": "Deleted a connection",
  "connections.swap": "Swapped a practice connection for a real one",
  "connections.test": "Tested a connection",
  "connections.beginAuthorising": "Began to authorise a connection",
  "connections.finishAuthorising": "Authorised a connection",
  "connections.retryFailedRuns": "Retried the runs that a connection had failed",
  "errorCodes.add": "Added an error code",
  "errorCodes.update": "Changed an error code",
  "fixes.propose": "Had the model propose a fix for a finding",
  "fixes.accept": "Put a fix in a draft, with its test",
  "library.create": "Added to the library",
  "library.edit": "Changed an entry in the library",
  "library.remove": "Removed an entry from the library",
  "lessons.revert": "Reverted a lesson about a step in a portal",
  "lessons.describe": "Had the model describe a routine's steps",
  "memory.add": "Added to an agent's memory",
  "memory.edit": "Edited an agent's memory",
  "memory.remove": "Removed an entry from an agent's memory",
  "practice.add": "Added to a practice service",
  "practice.clear": "Cleared what had arrived at a practice service",
  "practice.connect": "Added a practice connection",
  "practice.setSwitches": "Changed a practice service's switches",
  "queues.create": "Created a queue",
  "queues.update": "Changed a queue",
  "queues.pause": "Paused a queue",
  "queues.resume": "Resumed a queue",
  "queues.tryNow": "Tried a held queue again",
  "rehearsals.dryRun": "Started a dry run",
  "rehearsals.answer": "Answered a request in a dry run",
  "rehearsals.stop": "Stopped a dry run",
  "requests.answer": ({ decision = "", given }) =>
    (DECISIONS[decision] ?? "Answered a request") +
    (decision === "approve" && given.includes("input") ? " with corrections" : ""),
  "requests.approveMany": inBulk("Approved", "request"),
  "routineWork.try": "Tried a routine against recorded runs",
  "routineWork.compile": "Had the model compile a routine",
  "routineWork.resumeRepair": "Had a repair go on",
  "routineWork.clearRepair": "Cleared a repair",
  "routines.save": "Wrote a routine",
  "routines.publish": "Published a routine",
  "routines.discard": "Discarded a proposed routine",
  "routines.confirm": "Confirmed a routine for a changed AOP",
  "routines.switchOff": "Switched off a routine",
  "runs.dismiss": "Dismissed a failure",
  "runs.undismiss": "Brought back a dismissed failure",
  "runs.markWrong": "Marked a finding as wrong",
  "runs.unmarkWrong": "Counted a finding again",
  "runs.dismissMany": inBulk("Dismissed", "failure"),
  "runs.undismissMany": inBulk("Brought back", "dismissed failure"),
  "runs.retryMany": inBulk("Retried", "run"),
  "runs.stopMany": inBulk("Stopped", "run"),
  "runs.retry": "Retried a run",
  "runs.stop": "Stopped a run",
  "templates.install": "Installed a template",
  "tests.save": "Saved a run as a test",
  "tests.update": "Changed a test",
  "tests.addAnswer": "Added an answer to a test's recording",
  "tests.removeAnswer": "Removed an answer from a test's recording",
  "tests.delete": "Deleted a test",
  "tests.run": "Ran an agent's tests",
  "tests.stop": "Stopped a batch of tests",
  "tests.require": ({ required }) =>
    required ? "Required passing tests to publish" : "Allowed publishing without passing tests",
  "webhooks.create": "Added a webhook",
  "webhooks.update": "Changed a webhook",
  "webhooks.rotateSecret": "Rotated a webhook's secret",
  "webhooks.delete": "Removed a webhook",
  "webhooks.test": "Sent a test event to a webhook",
  "webhooks.redeliver": "Sent an event again",
  "webhooks.redeliverFailed": "Sent a webhook's failed events again",
  "triggers.create": "Added a trigger",
  "triggers.update": ({ given }) =>
    given.length === 2 && given.includes("enabled") ? "Switched a trigger on or off" : "Changed a trigger",
  "triggers.delete": "Deleted a trigger",
  "triggers.test": "Tested a trigger",
  "triggers.checkNow": "Had a trigger check at once",
  "triggers.renewAddress": "Renewed a webhook's address",
  "triggers.addRefused": "Added an arrival that a queue had refused",
  "triggers.retryRefused": "Tried a trigger's refused arrivals again",
  "triggers.discardRefused": ({ given }) =>
    given.includes("arrival") ? "Discarded a refused arrival" : "Discarded all of a trigger's refused arrivals",
  "workspace.dismissNotice": "Dismissed a notice",
  "workspace.update"({ given }) {
    const changed = Object.entries(SETTINGS).flatMap(([field, words]) => (given.includes(field) ? [words] : []));
    return `Changed ${listed(changed) || "the settings"}`;
  },
};

/** `runs.retryMany` becomes "Runs: retry many". */
function fromName(action: string): string {
  const words = action.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1).replace(".", ": ").replaceAll(".", " ");
}

/** The action's words, if they are the same whatever its input. */
export function plainSummaryOf(action: string): string | undefined {
  const summary = SUMMARIES[action];
  return typeof summary === "string" ? summary : undefined;
}

export function describeAction(action: string, input: Facts): string {
  const summary = SUMMARIES[action] ?? fromName(action) + (input.ids ? ` (${input.ids.length})` : "");
  return typeof summary === "string" ? summary : summary(input);
}
