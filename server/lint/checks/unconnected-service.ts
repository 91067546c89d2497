import { type Context, type Service, servicesUsed } from "../context";
import type { Flaw } from "../finding";
import { anyOf, isForbidden, order } from "../phrases";
import type { Sentence } from "../sentences";
import { addConnection } from "./unresolved-mention";

/** By name, the kinds of connection that reach it. The first is its own. */
const BY_KIND: Record<string, string[]> = {
  Stripe: ["stripe"],
  Slack: ["slack"],
  Gmail: ["gmail", "email"],
  Outlook: ["email"],
  "Google Sheets": ["sheets", "drive"],
  "Google Sheet": ["sheets", "drive"],
  "Google Drive": ["drive"],
  HubSpot: ["hubspot"],
  Salesforce: ["salesforce"],
  Snowflake: ["snowflake"],
};
/** These have no kind of their own, so any HTTP or MCP connection may be one of them. */
const OTHERS =
  "Airtable,Asana,BambooHR,Confluence,DocuSign,Dropbox,Freshdesk,GitHub,Intercom,Jira,Mailchimp,Microsoft Teams,NetSuite,Notion,PayPal,Pipedrive,QuickBooks,SAP,ServiceNow,SharePoint,Shopify,Trello,Twilio,Workday,Xero,Zendesk";
const GENERAL = ["http", "mcp"];

const ACTS = order(
  "look|find|search|check|query|fetch|get|pull|read|open|use|verify|confirm|download|export|match",
  "post|send|e-?mail|message|notify|alert|ping|tell|reply|announce|share",
  "add|create|update|log|record|save|store|write|enter|append|upload|load|sync|file|raise|mark|set|close|tag|copy|book",
  "refund|charge|pay|issue|cancel",
);
const AS_A_PLACE =
  /(?:^|\b(?:in|into|to|from|on|onto|via|through|using|with|against|use|open|check|search|query|update|send|post|create|raise) )(the |our |an? )?$/i;
/** After these, the service is where something or someone else is: "check whether they paid with PayPal". */
const SOMEONE_ELSE = anyOf(
  "that",
  "whether",
  "if",
  "who",
  "which",
  "they",
  "came",
  "comes",
  "was",
  "were",
  "paid",
  "(?:customer|them|person|team) to",
  "@[\\w-]+",
);
const ONLY_ITS_SOURCE = /\b(?:links? to|(?:export|e-?mail|message|notification|alert|attachment)s? from) $/i;
const ONLY_ITS_NAME =
  /^(?:'s)? (?:ids?|links?|urls?|numbers?|fees?|address|handle|format|style|invoices? to)\b|^[.-]\w/i;

function isWorkedIn(says: string, name: string): boolean {
  const index = says.toLowerCase().indexOf(name.toLowerCase());
  if (index < 0) return false;
  const [before, after] = [says.slice(0, index), says.slice(index + name.length)];
  const place = AS_A_PLACE.exec(before);
  // "On the stripe" is only a word.
  if (!place || /^\w/.test(after) || ONLY_ITS_NAME.test(after) || (place[1] && !says.startsWith(name, index)))
    return false;
  if (isForbidden(says, index) || ONLY_ITS_SOURCE.test(before)) return false;
  if (/^(?:in|on|from|using) $/i.test(before)) return /^, /.test(after) && ACTS.test(after);
  const clause = before.split(/[,;:|]/).at(-1) ?? "";
  const parts = clause.trimStart().split(/ and | then /);
  const act = parts.findLastIndex((part) => ACTS.test(part));
  return act >= 0 && !SOMEONE_ELSE.test(parts.slice(act).join(" "));
}

function reaches({ slug, name, kind, address }: Service, named: string): boolean {
  const bare = (text: string): string => text.toLowerCase().replace(/[ _-]/g, "");
  return BY_KIND[named]?.includes(kind ?? "") || bare(`${slug}|${name}|${address ?? ""}`).includes(bare(named));
}

export function unconnectedService(sentences: Sentence[], context: Context): Flaw[] {
  const used = servicesUsed(context);
  if (!context.settings.connections || used.some(({ kind }) => !kind)) return [];
  const mayBeAny = used.some(({ kind }) => GENERAL.includes(kind ?? ""));
  const ownNames = context.services.map(({ name }) => name).filter((name) => /^\p{Lu}.{2}/u.test(name));
  const wellKnown = [...Object.keys(BY_KIND), ...(mayBeAny ? [] : OTHERS.split(","))];
  const acting = sentences.filter(({ says }) => ACTS.test(says));

  return [...new Set([...wellKnown, ...ownNames])].flatMap((name) => {
    if (used.some((service) => reaches(service, name))) return [];
    // A connection may have a common word for its name, so there only the capital shows that it is meant.
    const isNamed = (says: string): boolean => wellKnown.includes(name) || says.includes(name);
    const sentence = acting.find(({ says }) => isNamed(says) && isWorkedIn(says, name));
    if (!sentence) return [];
    const index = sentence.raw.toLowerCase().indexOf(name.toLowerCase());
    const at =
      index < 0 ? sentence : { ...sentence, from: sentence.from + index, to: sentence.from + index + name.length };
    const fitting = context.services.filter((service) => reaches(service, name));
    const [only] = fitting;
    const advice = only ? "Tick it under Connections." : "Add a connection for it, and tick it for this agent.";
    const message = `This works in ${name}, but the agent is not connected to it. ${advice}`;
    return [{ at, message, fix: only && fitting.length === 1 ? addConnection(only) : undefined }];
  });
}
