/** One line of the doctor's report. Only a `problem` makes the command fail. */
export interface Diagnosis {
  level: "ok" | "warning" | "problem";
  subject: string;
  /** What was found and, unless it is ok, what to do. */
  text: string;
}

const at =
  (level: Diagnosis["level"]) =>
  (subject: string, text: string): Diagnosis => ({ level, subject, text });

export const ok = at("ok");
export const warning = at("warning");
export const problem = at("problem");
