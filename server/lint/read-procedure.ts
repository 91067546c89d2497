import { findMentions } from "~/server/library/mentions";
import { findSecrets, withoutSecrets } from "./checks/pasted-secret";
import type { PlacedMention } from "./checks/unresolved-mention";
import type { Place } from "./finding";
import { type Sentence, sentencesOf } from "./sentences";

export interface Procedure {
  sentences: Sentence[];
  mentions: PlacedMention[];
  secrets: Place[];
}

/** The AOP as the agent reads it: each snippet once, after the sentence that first mentions it, and in that step. */
export function readProcedure(aop: string, snippets: ReadonlyMap<string, string> = new Map()): Procedure {
  const procedure: Procedure = { sentences: [], mentions: [], secrets: [] };
  const unread = new Map(snippets);

  function read(source: string, snippet?: Place["snippet"], host?: Sentence): void {
    const secrets = findSecrets(source);
    const text = withoutSecrets(source, secrets);
    const mentions = findMentions(text);
    for (const secret of secrets) procedure.secrets.push({ ...secret, snippet });
    for (const mention of mentions) procedure.mentions.push({ ...mention, snippet });
    let next = 0;
    for (const sentence of sentencesOf(text)) {
      if (host) Object.assign(sentence, { snippet, step: host.step, isNumbered: host.isNumbered });
      procedure.sentences.push(sentence);
      for (let mention = mentions[next]; mention && mention.from < sentence.to; mention = mentions[++next]) {
        const inner = unread.get(mention.name);
        if (inner === undefined) continue;
        unread.delete(mention.name);
        const { from, to } = snippet ?? mention;
        read(inner, { slug: mention.name, from, to }, sentence);
      }
    }
  }

  read(aop);
  return procedure;
}
