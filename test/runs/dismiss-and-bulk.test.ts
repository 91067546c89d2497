import { expect, test } from "vitest";
import { newId } from "~/server/platform/ids";
import { call } from "../support/model-double";
import { complete, lookUp, openOffice, orderOf } from "../support/office";

test("a dismissed failure leaves every count, is on the case's timeline, and can be put back", async () => {
  const office = await openOffice({ script: [[lookUp()], [complete]] });
  const { api } = office;
  office.shop.intercept = () => ({ status: 401 });
  const caseId = await office.start();
  const { id } = await office.runOf(caseId);
  const counts = async () => [
    (await api.runs.list({ needsAttention: true })).items.length,
    (await api.runs.causes({})).items.length,
    (await api.workspace.overview()).needsAttention,
    (await api.connections.get({ slug: "shop" })).failedRuns,
  ];

  await expect(api.runs.dismiss({ id, note: " " })).rejects.toThrow("note: cannot be empty");
  const dismissed = await office.as({ name: "Omar", role: "operator" }).runs.dismiss({ id, note: "Refunded by hand." });
  expect(dismissed).toMatchObject({ status: "failed", dismissal: { by: "Omar", note: "Refunded by hand." } });
  expect(await counts()).toEqual([0, 0, 0, 0]);
  expect((await api.runs.list({ dismissed: true })).items).toMatchObject([{ id }]);
  await expect(api.runs.dismiss({ id, note: "Me too." })).rejects.toThrow("Omar has already dismissed");
  expect((await api.runs.retryMany({ ids: [id] })).unchanged[0].reason).toContain("Omar dismissed");

  await api.runs.undismiss({ id });
  expect(await counts()).toEqual([1, 1, 1, 1]);
  expect((await api.cases.timeline({ id: caseId })).events.slice(-2)).toMatchObject([
    { by: "Omar", text: "Dismissed the failure of run 1: Refunded by hand." },
    { by: "Ada", text: "Put the failure of run 1 back in Needs attention." },
  ]);
});

test("in bulk, a run that cannot be changed is reported and stops none of the others", async () => {
  const replies = [call("fail_case", { reason: "No." }), complete, call("ask_person", { question: "Which?" })];
  const office = await openOffice({ script: (turn) => [replies[Number(orderOf(turn).slice(1)) % 3]] });
  const { runs } = office.api;
  const cases = await office.addMany(4);
  await office.work();
  const ids = await Promise.all(cases.map(async (id) => (await office.runOf(id)).id));
  const [failed, completed, waiting, alsoFailed] = ids;

  expect(await runs.count({})).toEqual({ total: 4, retry: 2, stop: 1, dismiss: 2, undismiss: 0, countedUpTo: null });
  expect((await runs.ids({ to: "retry" })).items.sort()).toEqual([failed, alsoFailed].sort());

  const stranger = office.as({ workspaceId: newId() });
  expect(await stranger.runs.dismissMany({ ids: [failed], note: "Not ours." })).toEqual({
    changed: [],
    unchanged: [{ id: failed, caseTitle: null, reason: "There is no run with this id." }],
  });

  expect((await runs.dismissMany({ ids, note: "Known." })).changed).toEqual([failed, alsoFailed]);
  expect((await runs.undismissMany({ ids })).changed).toEqual([failed, alsoFailed]);
  expect(await runs.retryMany({ ids: [...ids, failed] })).toMatchObject({
    changed: [failed, alsoFailed],
    unchanged: [
      { id: completed, caseTitle: "Case 1", reason: "Only a run that has failed or was stopped can be retried." },
      { id: waiting },
    ],
  });
  expect((await runs.stopMany({ ids })).changed).toEqual([waiting]);
  expect(await Promise.all(cases.map(office.statusOf))).toEqual(["pending", "completed", "stopped", "pending"]);
});
