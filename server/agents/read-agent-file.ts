import { z } from "zod";
import type { Scope } from "~/server/access/scope";
import { decodeText } from "~/server/files/decode-text";
import { Problem } from "~/server/platform/errors";
import { nameField, slugField } from "~/server/platform/fields";
import { type Definition, draftSchema } from "./definition";
import { definitionChanges, withChanges } from "./definition-changes";
import { type SplitFile, splitFrontMatter } from "./front-matter";

const TOO_LARGE = "is too large for an agent's file";

/** One of the two: the file's text, or its bytes in whatever encoding it was saved with. */
export const agentFile = z.strictObject({
  markdown: z.string().max(2_000_000, TOO_LARGE).optional(),
  base64: z.base64().max(6_000_000, TOO_LARGE).optional(),
});

export type AgentFile = z.output<typeof agentFile>;

export const agentFileView = z.object({
  name: z.string().optional(),
  slug: z.string().optional(),
  draft: draftSchema,
  warnings: z.array(z.string()),
});

// Rules and resources may be as unfinished as in a draft, so that any export can be imported.
const settingsSchema = definitionChanges.omit({ aop: true }).extend({
  name: nameField.optional(),
  slug: slugField.optional(),
  rules: draftSchema.shape.rules.unwrap().optional(),
  resources: draftSchema.shape.resources.unwrap().optional(),
});

function textOf({ markdown, base64 }: AgentFile): { text: string; assumed?: string } {
  if (markdown !== undefined && base64 === undefined) return { text: markdown };
  if (base64 === undefined || markdown !== undefined)
    throw new Problem("invalid", "Send the file as either markdown or base64.");
  const decoded = decodeText(Buffer.from(base64, "base64"));
  if (decoded && !decoded.text.startsWith("%PDF-")) return decoded;
  throw new Problem("invalid", "This is not a text file. Save it as Markdown or plain text, then import that.");
}

export function settingsOf({ fields, place }: SplitFile): z.output<typeof settingsSchema> {
  const parsed = settingsSchema.safeParse(fields);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => `${place([...issue.path, key])}: there is no such setting.`)
      : [`${place(issue.path)}: ${issue.message}.`],
  );
  throw new Problem("invalid", faults.slice(0, 5).join(" "));
}

/** What `base` becomes with this file. A setting that the file leaves out stays as it is, so that no rule is lost unawares. */
export async function readAgentFile(
  { db, caller }: Scope,
  file: AgentFile,
  base: Definition,
): Promise<z.output<typeof agentFileView>> {
  const { text, assumed } = textOf(file);
  if (text.trim() === "") throw new Problem("invalid", "The file is empty.");
  const split = splitFrontMatter(text);
  const { name, slug, ...changes } = settingsOf(split);
  if (!draftSchema.shape.aop.safeParse(split.body).success)
    throw new Problem("invalid", "The procedure is over 500,000 characters long. Shorten it.");

  const members = await db.membership.findMany({ where: { workspaceId: caller.workspaceId }, include: { user: true } });
  const { requests, ...draft } = withChanges(base, { ...changes, aop: split.body });
  const idsOf = (list: "assignees" | "escalateTo"): string[] =>
    requests[list].map((person, index) => {
      if (!person.includes("@")) return person;
      const member = members.find(({ user }) => user.email.toLowerCase() === person.toLowerCase());
      if (member) return member.userId;
      throw new Problem("invalid", `${split.place(["requests", list, index])}: ${person} is not in this workspace.`);
    });

  return {
    name,
    slug,
    draft: { ...draft, requests: { ...requests, assignees: idsOf("assignees"), escalateTo: idsOf("escalateTo") } },
    warnings: assumed ? [`The file was read as ${assumed}. Check its accents and symbols, or save it as UTF-8.`] : [],
  };
}
