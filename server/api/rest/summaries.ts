import { plainSummaryOf } from "~/server/audit/describe-action";

/** The calls that the audit log has no words for, or none that would do for every input. */
const SUMMARIES: Record<string, string> = {
  "access.state": "Ask whether the first account is still to be made",
  "access.me": "Read who is calling, with their role and workspace",
  "access.members": "List the workspace's members",
  "access.changeRole": "Change a member's role",
  "access.invitations": "List the invitations that are open",
  "access.invite": "Invite someone, and get their link",
  "access.workspaces": "List the caller's workspaces",
  "access.createWorkspace": "Create another workspace, as a signed-in person rather than with a key",
  "access.apiKeys": "List the API keys",
  "access.createApiKey": "Create an API key, which is shown this once",
  "agents.get": "Read an agent, with its draft and its live version",
  "agents.choices": "List the choices that an agent's settings offer",
  "agents.publish": "Publish an agent's draft as its next version",
  "agents.publishChanges": "Publish the live version again with these changes",
  "agents.saveDraft": "Save an agent's draft",
  "agents.versions": "List an agent's versions",
  "agents.readCondition": "Check a rule's condition",
  "agents.lint": "Find the gaps in an AOP, and change nothing",
  "agents.export": "Export an agent as a file",
  "audit.list": "Read the audit log",
  "cases.add": "Add up to 1,000 cases to a queue, all or none",
  "cases.get": "Read a case",
  "cases.import": "Add a case for each row of a CSV, TSV, XLSX, JSON or JSON Lines file",
  "cases.previewImport": "Show the cases that a file would make, and add none",
  "cases.timeline": "Read a case's events, runs and writes",
  "cases.files": "List a case's files",
  "cases.file": "Download a case's file, in base64",
  "cases.erase": "Erase all that a case says, for good",
  "cases.attach": "Attach a file to a case",
  "channels.carriers": "List the connections that can carry notifications",
  "channels.list": "List the notification channels",
  "connections.kinds": "List the kinds of connection, with their actions",
  "connections.get": "Read a connection, without its credentials",
  "connections.update": "Change a connection or its credentials",
  "connections.redirectUri": "Read the redirect address to register with an OAuth provider",
  "connections.finishAuthorising": "Finish authorising a connection, with the provider's code",
  "fixes.recurring": "Group a period's findings by agent and cause",
  "fixes.propose": "Have the model propose an edit to the AOP, and a test, for a finding. Nothing is changed",
  "fixes.accept": "Put a proposed fix in the agent's draft, and save the finding's run as a test",
  "insights.get": "Read the figures of the workspace, an agent or a version over a period",
  "insights.versions": "Compare the figures of an agent's versions",
  "lessons.list": "List what an agent has learnt about its steps in portals, with each version",
  "lessons.revert": "Revert the version of a lesson that is in force",
  "lessons.undescribed": "List a routine's portal steps that have no description, or a short one",
  "lessons.describe": "Have the model describe those steps from successful runs",
  "library.list": "List the library's entries",
  "library.get": "Read an entry in the library",
  "library.download": "Download a reference file, in base64",
  "library.pins": "List the library entries that an agent uses",
  "live.changes": "Hear when something in the workspace changes, as server-sent events",
  "memory.list": "Read an agent's memory",
  "practice.list": "List the practice services",
  "practice.get": "Read a practice service's data and switches",
  "queues.get": "Read a queue, with its cases counted by status",
  "requests.get": "Read a request, with the decisions that it takes",
  "requests.answer": "Answer an open request",
  "requests.inbox": "Read the inbox of requests",
  "requests.approveMany": "Approve up to 100 requests",
  "rehearsals.list": "List an agent's latest dry runs",
  "rehearsals.get": "Read a dry run, or one attempt at a test",
  "routines.get": "Read an agent's routine, and any that are proposed",
  "routines.list": "List the versions of an agent's routine",
  "routines.performers": "Compare an agent's runs by routine with those by the model",
  "routineWork.get": "Read how compiling and repair stand for an agent",
  "routineWork.report": "Read how a routine did against recorded runs",
  "runs.causes": "Group the runs that match by their cause",
  "runs.filterChoices": "List the values by which runs can be filtered",
  "runs.count": "Count the runs that match",
  "runs.ids": "List the ids of the runs that match",
  "runs.export": "Export the runs that match",
  "runs.get": "Read a run, with its outcome and its cost",
  "runs.timeline": "Read a run step by step",
  "runs.report": "Read why a run failed, and what to do next",
  "evidence.get": "Read what was captured of a portal when a step failed or asked",
  "evidence.screenshot": "Read the screenshot of that evidence, in base64",
  "evidence.bundle": "Download all of that evidence as a zip file",
  "runs.retryMany": "Retry up to 100 runs",
  "runs.stopMany": "Stop up to 100 runs",
  "runs.dismissMany": "Dismiss up to 100 failures",
  "runs.undismissMany": "Bring back up to 100 dismissed failures",
  "templates.texts": "Read a template's texts",
  "tests.list": "List an agent's tests",
  "tests.get": "Read a test, with its case and its recording",
  "tests.save": "Save a run or a dry run as a test",
  "tests.estimate": "Estimate what running an agent's tests would cost",
  "tests.batches": "List the latest batches of an agent's tests",
  "tests.batch": "Read a batch of tests, case by case",
  "tests.gate": "Read whether an agent's tests have passed on its draft",
  "tests.require": "Set whether an agent requires passing tests to publish",
  "triggers.kinds": "List the kinds of trigger, with their settings",
  "triggers.get": "Read a trigger, with its health and its last firings",
  "triggers.update": "Change a trigger, or switch it on or off",
  "triggers.test": "Show the cases that a trigger's settings would make, and make none",
  "triggers.previewSchedule": "Read a schedule in words, with its next times",
  "triggers.address": "Read a webhook's secret address",
  "triggers.listRefused": "List a trigger's arrivals that its queue refused",
  "triggers.getRefused": "Read a refused arrival, with its data",
  "triggers.discardRefused": "Discard one refused arrival, or all of a trigger's",
  "webhooks.get": "Read an outbound webhook",
  "webhooks.deliveries": "List a webhook's deliveries",
  "webhooks.delivery": "Read one delivery to a webhook",
  "workspace.get": "Read the workspace's settings",
  "workspace.update": "Change the workspace's name, model key or budget",
  "workspace.overview": "Read the figures on the overview",
  "workspace.notices": "List the workspace's notices",
};

/** The audit log's verbs that do not simply lose their "ed". */
const VERBS: Record<string, string> = {
  Began: "Begin",
  Brought: "Bring",
  Had: "Have",
  Made: "Make",
  Ran: "Run",
  Retried: "Retry",
  Sent: "Send",
  Stopped: "Stop",
  Swapped: "Swap",
  Tried: "Try",
  Wrote: "Write",
};
const ENDS_IN_E = /^(Chang|Creat|Delet|Paus|Postpon|Remov|Renam|Replac|Resum|Revok|Rotat)ed$/;

/** "Retried a run" becomes "Retry a run". */
function asOrder(past: string): string {
  return past.replace(/^\w+/, (verb) => VERBS[verb] ?? verb.replace(ENDS_IN_E, "$1e").replace(/ed$/, ""));
}

const wordsOf = (name: string): string => name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();

export const titleOf = (name: string): string => wordsOf(name).replace(/^./, (first) => first.toUpperCase());

/** `runs.list` becomes "List the runs", `runs.get` "Read one of the runs", and any other "Runs: filter choices". */
function fromName(name: string): string {
  const [things = "", ...verb] = name.split(".");
  if (verb[0] === "list") return `List the ${wordsOf(things)}`;
  if (verb[0] === "get") return `Read one of the ${wordsOf(things)}`;
  return `${titleOf(things)}: ${wordsOf(verb.join(" "))}`;
}

export function summaryOf(procedure: string): string {
  const past = plainSummaryOf(procedure);
  return SUMMARIES[procedure] ?? (past ? asOrder(past) : fromName(procedure));
}
