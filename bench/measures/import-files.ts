import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import excel from "exceljs";

export const SCHEMA = {
  type: "object",
  properties: {
    order: { type: "string" },
    amount: { type: "number" },
    due: { type: "string", format: "date" },
    paid: { type: "boolean" },
  },
  required: ["order", "amount"],
};

function recordAt(index: number) {
  return {
    order: String(index).padStart(7, "0"),
    customer: `Zoë Müller ${index % 5000}`,
    email: `customer${index}@example.com`,
    amount: (index % 90_000) / 100,
    due: new Date(Date.UTC(2026, 0, 1 + (index % 365))),
    paid: index % 2 === 0,
    note: "Arrived late, and the box was damaged",
  };
}

/** The same rows three times. The CSV file is as a German Excel saves it, so each number and date has to be converted. */
export async function sampleFiles(rows: number) {
  const records = Array.from({ length: rows }, (_, index) => recordAt(index));
  const names = Object.keys(recordAt(0));
  const day = (date: Date): string => date.toISOString().slice(0, 10);
  const lines = records.map(({ order, customer, email, amount, due, paid, note }) =>
    [
      order,
      customer,
      email,
      amount.toFixed(2).replace(".", ","),
      day(due).split("-").reverse().join("."),
      paid,
      note,
    ].join(";"),
  );

  const stream = new PassThrough();
  const xlsx = buffer(stream);
  const workbook = new excel.stream.xlsx.WorkbookWriter({ stream, useSharedStrings: true, useStyles: true });
  const sheet = workbook.addWorksheet("Refunds");
  for (const cells of [names, ...records.map(Object.values)]) sheet.addRow(cells).commit();
  await workbook.commit();

  return {
    csv: Buffer.from([names.join(";"), ...lines].join("\r\n")),
    xlsx: await xlsx,
    json: Buffer.from(JSON.stringify(records.map((record) => ({ ...record, due: day(record.due) })))),
  };
}
