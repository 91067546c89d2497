// Plays one history against a whole Casework, with a model that follows a refund procedure and people who answer truthfully.
import { call, httpError } from "../support/model-double";
import { CHECKS, complete, lookUp, type Office, openOffice, send } from "../support/office";

export const APPROVAL_OVER = 5000;
const centsOf = (order: string) => (Number(order) % 2 ? 9000 : 1999);

const CONFIGS = { none: {}, "look-up": CHECKS, key: { idempotencyHeader: "Idempotency-Key" } };

function procedure({ turn, firstMessage }) {
  const [, order, ticket, postpones] = /"order":"(\d+)","ticket":"(\w+)","postpones":(\w+)/.exec(firstMessage);
  const earlierRuns = firstMessage.match(/A run by/g)?.length ?? 0;
  const postponing = postpones === "true" && earlierRuns === 0;
  return [
    [lookUp(order)],
    [send("/refunds", { order, cents: centsOf(order) }, order)],
    // A model that starts over never finds the same words twice.
    [
      postponing
        ? call("postpone_case", { reason: "Later.", seconds: 20 })
        : send("/notices", {
            order: ticket,
            text: ["Refunded.", "Money is on its way", "All sorted!"][earlierRuns % 3],
          }),
    ],
    [complete],
  ][turn];
}

/** Losing a race to another event is no fault. */
async function unlessTooLate(attempt: Promise<unknown>) {
  await attempt.catch((error) => {
    if (error.code !== "CONFLICT") throw error;
  });
}

function answer(office: Office, request, manner: string) {
  const { id, kind, input, context } = request;
  const give = (decision: string, more = {}) => unlessTooLate(office.api.requests.answer({ id, decision, ...more }));
  const happened = office.written(input.path).some(({ order }) => order === input.body.order);
  if (kind === "unknown_outcome")
    return give(["skip", "check_again"].includes(manner) ? manner : happened ? "happened" : "did_not_happen");
  if (manner === "reject" || context.earlier) return give("reject");
  return give("approve", manner === "correct" ? { input: { ...input, body: { ...input.body, cents: 7000 } } } : {});
}

export async function play({ safety, cases, fates, events }, { prepare, atRest }) {
  const rules = [
    { tool: "shop_send", when: `input.path == "/refunds" && input.body.cents > ${APPROVAL_OVER}`, action: "ask" },
  ];
  const office = await openOffice({
    config: CONFIGS[safety],
    agent: { rules, retry: { attempts: 3 } },
    queue: { concurrency: 3 },
  });
  const { api, driver, shop, model } = office;
  await prepare?.(office);
  const added = cases.map(({ order, postpones }, index) => ({
    title: `Case ${index}`,
    data: { order: String(order), ticket: `t${index}`, postpones },
  }));
  const ids = (await api.cases.add({ slug: "refunds", cases: added })).items.map(({ id }) => id);

  let overloads = 0;
  model.script = (conversation) => (overloads > 0 && overloads-- ? httpError(529) : procedure(conversation));
  const coming = [...fates];
  shop.intercept = async (request) => {
    const fate = request.method === "POST" ? coming.shift() : undefined;
    if (fate?.startsWith("stop"))
      for (const { caseId } of await office.db.effect.findMany({ where: { status: "sent" } }))
        await unlessTooLate(api.cases.stop({ id: caseId }));
    if (fate === "freeze") await driver.freezeWorker();
    if (fate === "apply_and_500") return request.apply() && { status: 500 };
    if (fate === "503") return { status: 503 };
    return { drop: "drop", apply_and_drop: "apply_and_drop", cut_reply: "cut_reply", stop_and_drop: "apply_and_drop" }[
      fate
    ];
  };

  for (const event of events) {
    const id = ids[event.which % ids.length];
    if (event.is === "round") await driver.round();
    if (event.is === "time") await driver.pass(event.seconds);
    if (event.is === "overload") overloads++;
    if (event.is === "stop") await unlessTooLate(api.cases.stop({ id }));
    if (event.is === "edit") await api.cases.edit({ id, title: `Edited ${event.which}` });
    if (event.is === "crash") {
      let countdown = event.nth;
      driver.crashAt = (point) => point === event.point && --countdown === 0;
    }
    if (event.is === "deliver") {
      driver.deliveries = () => event.times;
      await driver.round();
      driver.deliveries = () => 1;
    }
    if (event.is === "retry") {
      const run = await office.runOf(id);
      if (run?.canRetry) await api.runs.retry({ id: run.id, from: event.from });
    }
    if (event.is === "answer") {
      const open = await office.openRequests();
      if (open.length > 0)
        await Promise.all([answer(office, open[event.which % open.length], event.manner), driver.round()]);
    }
    await atRest(office);
  }

  // The trouble stops, and people answer whatever is left.
  Object.assign(driver, { crashAt: undefined });
  coming.length = overloads = 0;
  for (let round = 0; round < 12; round++) {
    await driver.sweep();
    await driver.pass(400);
    const open = await office.openRequests();
    if (
      open.length === 0 &&
      (await office.db.case.count({ where: { status: { notIn: ["completed", "failed", "stopped"] } } })) === 0
    )
      break;
    for (const request of open) await answer(office, request, "plain");
  }
  return office;
}
