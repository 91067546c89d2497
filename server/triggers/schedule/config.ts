import { z } from "zod";
import { templateField } from "../fill";
import { timeZoneField } from "./wall-clock";

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"] as const;

const at = z
  .string()
  .regex(/^([01]?\d|2[0-3]):[0-5]\d$/, "must be a time on the 24-hour clock, such as 09:00")
  .default("09:00")
  .meta({ title: "At", description: "On the 24-hour clock." });

function repeating<Name extends string, Shape extends z.ZodRawShape>(name: Name, title: string, shape: Shape) {
  return z.strictObject({ every: z.literal(name), ...shape }).meta({ title });
}

const repeat = z.discriminatedUnion("every", [
  repeating("day", "Every day", { at }),
  repeating("weekday", "Every weekday", { at }),
  repeating("week", "Every week", { on: z.enum(WEEKDAYS).default("Monday"), at }),
  repeating("month", "Every month", {
    day: z
      .int()
      .min(1)
      .max(31)
      .default(1)
      .meta({ title: "On day", description: "In a month that is too short, its last day." }),
    at,
  }),
  repeating("hour", "Every hour", { minute: z.int().min(0).max(59).default(0).meta({ title: "Minutes past" }) }),
  repeating("minutes", "Every few minutes", { minutes: z.int().min(1).max(1440).default(15) }),
  repeating("cron", "By a cron expression", {
    cron: z
      .string()
      .trim()
      .max(200)
      .meta({
        title: "Expression",
        description: "Minute, hour, day of the month, month and day of the week.",
        examples: ["0 9,17 * * 1-5"],
      }),
  }),
]);

export const timing = z.object({
  repeat,
  timeZone: timeZoneField,
});

export const scheduleConfig = z.strictObject({
  ...timing.shape,
  skipWhileOpen: z.boolean().default(false).meta({
    title: "Skip while its last case is open",
    description: "A case is open until it has completed, failed or been stopped.",
  }),
  title: templateField.optional().meta({
    title: "Case title",
    description: "It can use {{localDate}} and {{localTime}}. Left empty, it is the trigger's name and the time.",
  }),
  data: z
    .record(z.string(), templateField)
    .optional()
    .meta({ title: "More data", description: "Every case has scheduledFor, localDate, localTime and timeZone." }),
});

export type Timing = z.output<typeof timing>;
export type ScheduleConfig = z.output<typeof scheduleConfig>;
