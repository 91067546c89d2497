import { complete, lookUp, notify, openOffice, refund } from "../support/office";

export const slug = "refunds";
export const USUAL = [[lookUp()], [refund()], [notify("We have refunded 19.99 for order 1042.")], [complete]];

export async function withTests(options: Parameters<typeof openOffice>[0] = {}) {
  const office = await openOffice({ script: USUAL, ...options });
  const { tests, agents } = office.api;

  async function run(more = {}) {
    const { id } = await tests.run({ slug, ...more });
    await office.work();
    return tests.batch({ id });
  }
  return {
    ...office,
    tests,
    run,
    save: async (caseId: string, more = {}) => tests.save({ runId: (await office.runOf(caseId)).id, ...more }),
    /** The result of the first test's one try, with the model giving these replies. */
    async tryWith(...replies: Parameters<typeof office.script>) {
      office.script(...replies);
      const [{ result, rehearsalId }] = (await run()).tests[0].draft.tries;
      return { ...result, rehearsalId };
    },
    async editDraft(changes: object) {
      const { draft, draftRevision: revision } = await agents.get({ slug });
      return (await agents.saveDraft({ slug, revision, draft: { ...draft, ...changes } })).draftRevision;
    },
  };
}
