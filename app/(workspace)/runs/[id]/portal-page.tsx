import { JsonBlock } from "~/app/ui/data-fields";
import { isObject } from "~/app/ui/json";

export interface PortalResult {
  path: string;
  /** The accessibility tree, as YAML. */
  page: string;
  [more: string]: unknown;
}

export function isPortalResult(value: unknown): value is PortalResult {
  return isObject(value) && typeof value.path === "string" && typeof value.page === "string" && "title" in value;
}

const LINE = /^(\s*)- '?(\/?[\w-]+)(?: "((?:[^"\\]|\\.)*)")?((?: \[[^\]]*\])*)'?(?:: ?(.*))?$/;

const ROLES: Record<string, string> = {
  textbox: "field",
  combobox: "choice",
  listitem: "item",
  columnheader: "column",
  img: "picture",
  "/url": "to",
  "/placeholder": "hint",
};

/** Their names and structure only repeat what is inside them. */
const UNSAID = ["text", "paragraph", "generic", "rowgroup"];

const unquoted = (text: string): string => text.replace(/^"(.*)"$/, "$1").replace(/\\(["\\])/g, "$1");

function Line({ line }: { line: string }) {
  const match = LINE.exec(line);
  if (!match) return <p>{line}</p>;
  const [, indent = "", role = "", name = "", states = "", value = ""] = match;
  return (
    <p style={{ paddingLeft: `${Math.min(indent.length, 16) * 0.4}rem` }}>
      {!UNSAID.includes(role) && <span className="mr-2 text-muted text-xs">{ROLES[role] ?? role}</span>}
      <span className={role === "heading" ? "font-semibold" : "font-medium"}>{unquoted(name)}</span>
      <span className="text-soft">{`${name && value ? ": " : ""}${unquoted(value)}`}</span>
      <span className="text-muted text-xs">{states.replace(/ \[level=\d\]/, "")}</span>
    </p>
  );
}

/** A browser step's result: the page as the performer was shown it. */
export function PortalPage({ result: { path, title, status, page, problem: _, ...more } }: { result: PortalResult }) {
  return (
    <>
      <div className="min-w-0 overflow-hidden rounded-md border bg-sunken">
        <p className="wrap-anywhere border-b px-3 py-1 text-muted text-xs">
          <span className="mr-2 font-medium">{String(title || "The page")}</span>
          {path}
          {typeof status === "number" && status >= 300 && `, status ${status}`}
        </p>
        <section
          aria-label="The page"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
          tabIndex={0}
          className="wrap-anywhere max-h-96 overflow-y-auto px-3 py-2 leading-6"
        >
          {page.split("\n").map((line, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the lines never change
            <Line key={index} line={line || "Nothing could be read on it."} />
          ))}
        </section>
      </div>
      {Object.keys(more).length > 0 && <JsonBlock label="Also reported" value={more} />}
    </>
  );
}
