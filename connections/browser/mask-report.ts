import type { StepReport, Trouble } from "../kit";
import type { StepLink } from "./config";

/** Masks all that came from the page, and leaves the report's own words, which a short password could otherwise spoil. */
export function maskReport({ mask }: StepLink, report: StepReport): StepReport {
  const masked = ({ category, subType, confident, message }: Trouble): Trouble => ({
    category,
    subType,
    confident,
    message: mask(message),
  });
  const recovered = report.recovered?.map((each) => ({
    ...each,
    text: mask(each.text),
    trouble: masked(each.trouble),
  }));
  switch (report.is) {
    case "busy":
    case "held":
      return { ...report, recovered };
    case "result":
      return { ...report, recovered, data: mask(report.data), trouble: report.trouble && masked(report.trouble) };
    case "ask":
      return {
        ...report,
        recovered,
        question: { ...mask(report.question), kind: report.question.kind },
        trouble: masked(report.trouble),
      };
    default:
      return { ...report, recovered, trouble: masked(report.trouble) };
  }
}
