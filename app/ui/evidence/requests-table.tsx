import type { Outputs } from "../api";
import { Table, type TableColumn } from "../table";

type Requests = Outputs["evidence"]["get"]["requests"];

const COLUMNS: TableColumn<Requests[number] & { id: string }>[] = [
  { title: "Method", className: "w-24", cell: ({ method }) => method },
  {
    title: "Address",
    cell: ({ url, failure }) => (
      <div className="wrap-anywhere whitespace-normal">
        {url}
        {failure && <p className="text-bad text-xs">{failure}</p>}
      </div>
    ),
  },
  {
    title: "Status",
    className: "w-18",
    cell: ({ status }) =>
      status === 0 || status >= 400 ? <span className="font-medium text-bad">{status || "None"}</span> : status,
  },
  { title: "Time", className: "w-28 text-right max-sm:hidden", cell: ({ ms }) => `${ms.toLocaleString("en")} ms` },
];

export function RequestsTable({ requests }: { requests: Requests }) {
  if (requests.length === 0) return <p className="text-muted">The page made no request.</p>;
  const rows = requests.map((request, index) => ({ ...request, id: String(index) }));
  return <Table label="Requests" columns={COLUMNS} rows={rows} />;
}
