// A page is found by walking the newest rows, and only if that does not fill it, through the indexes. So a page of one
// among several matches is the walk's work, and a page with room to spare is the indexes'.
import { expect, test } from "vitest";
import { call } from "../support/model-double";
import { openOffice } from "../support/office";

type List = (query: object) => Promise<{ items: { id: string }[]; nextCursor: string | null }>;

async function bothWays(list: List, filter: object): Promise<string[][]> {
  const walked: string[] = [];
  for (let cursor: string | undefined, more = true; more; more = cursor !== undefined) {
    const page = await list({ ...filter, limit: 1, cursor });
    walked.push(...page.items.map(({ id }) => id));
    cursor = page.nextCursor ?? undefined;
  }
  return [walked, (await list(filter)).items.map(({ id }) => id)];
}

test("each filter finds the same rows by the walk as by its indexes, and finds those that lie beyond the walk", async () => {
  const office = await openOffice();
  const { api, db, clock, platform } = office;
  const endedSince = clock.now().toISOString();
  const giveUp = call("fail_case", { reason: "No such lamp." });
  const wanted: string[] = [];
  for (const title of ["Lamp", "Desk", "A lamp"]) {
    office.script([giveUp]);
    wanted.unshift(await office.start({ title, labels: ["vip"] }));
    office.script([call("complete_case", { summary: "Nothing was needed." })]);
    await office.start({ title: "Chair", labels: ["bulky"] });
  }
  await office.driver.sweep();
  const runs = await Promise.all(wanted.map(async (id) => (await office.runOf(id)).id));
  const { cause } = await db.finding.findFirstOrThrow({ where: { runId: runs[0] } });

  const ofRuns = [{ label: "vip" }, { search: "lamp" }, { cause }, { figure: "outcome:failed", endedSince }];
  const filters: [List, object, string[]][] = [
    ...[...ofRuns, Object.assign({}, ...ofRuns)].map((filter): [List, object, string[]] => [
      api.runs.list,
      filter,
      runs,
    ]),
    [api.cases.list, { label: "vip" }, wanted],
    [api.cases.list, { search: "lamp", label: "vip" }, [wanted[0], wanted[2]]],
  ];
  for (const [list, filter, ids] of filters)
    expect(await bothWays(list, filter), JSON.stringify(filter)).toEqual([ids, ids]);

  await platform.pool.query(
    `with newer as (
       insert into cases (id, workspace_id, queue_id, intake_queue_id, title, data, labels, status, created_by, created_at, updated_at)
       select ('ffffffff000070008000' || lpad(n::text, 12, '0'))::uuid, workspace_id, queue_id, queue_id, '', '{}', '{}', 'completed', '', now(), now()
       from cases, generate_series(1, 5001) n where id = $1 returning id)
     insert into runs (id, workspace_id, case_id, queue_id, version_id, number, origin, case_edits, status, admitted, created_at, ended_at)
     select newer.id, workspace_id, newer.id, queue_id, version_id, 1, origin, 0, 'completed', false, created_at, ended_at
     from runs, newer where case_id = $1`,
    [wanted[0]],
  );
  await platform.pool.query("analyze cases, runs");
  for (const [list, filter, ids] of filters)
    expect((await list({ ...filter, limit: 1 })).items, JSON.stringify(filter)).toMatchObject([{ id: ids[0] }]);
});
