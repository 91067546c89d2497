import { expect, test } from "vitest";
import { openOffice } from "../support/office";

test("a practice sheet, which no template brings, is added once and has a tab to add rows to", async () => {
  const { api } = await openOffice();
  const [{ tables }] = await Promise.all([
    api.practice.connect({ kind: "sheets" }),
    api.practice.connect({ kind: "sheets" }),
  ]);
  expect(tables).toMatchObject([{ place: { id: "requests", tab: "Orders" }, columns: ["order", "email", "reason"] }]);
  const { items } = await api.connections.list({});
  expect(items.filter(({ practice }) => practice).map(({ slug }) => slug)).toEqual(["sheets"]);
});
