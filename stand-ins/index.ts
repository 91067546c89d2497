import type { PracticeKind } from "./seeds";
import type { StandIn } from "./stand-in";

/** Each is loaded on first use, so a workspace that never practises pays nothing for them. */
export const standIns: Record<PracticeKind, () => Promise<StandIn>> = {
  stripe: async () => (await import("./stripe")).stripe,
  gmail: async () => (await import("./gmail")).gmail,
  slack: async () => (await import("./slack")).slack,
  sheets: async () => (await import("./sheets")).sheets,
  drive: async () => (await import("./drive")).drive,
  hubspot: async () => (await import("./hubspot")).hubspot,
  snowflake: async () => (await import("./snowflake")).snowflake,
  browser: async () => (await import("./portal")).portal,
};
