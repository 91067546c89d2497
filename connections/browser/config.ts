import { z } from "zod";
import { baseUrlField, type Link, type VisitLink } from "../kit";
import { authenticatorOf } from "./sign-in/authenticator";
import { formSchema, requestPattern } from "./writes/forms";

const seconds = (fallback: number, title: string, description: string) =>
  z.number().positive().max(240).default(fallback).meta({ title, description });

export const browserConfig = z.strictObject({
  baseUrl: baseUrlField("The portal's address. Paths are added to it."),
  hosts: z
    .array(
      z
        .string()
        .toLowerCase()
        .regex(/^(\*\.)?[a-z0-9.-]+(:\d+)?$/, "must be a host, such as cdn.example.com or *.example.com"),
    )
    .max(50)
    .default([])
    .meta({
      title: "Other hosts",
      description: "Where else its pages may load from or lead to. Nothing else is reached.",
    }),
  signInPath: z.string().min(1).max(2000).optional().meta({
    title: "Sign-in page",
    description: "Such as /login. Only if the portal does not lead there by itself.",
  }),
  mailedCode: z
    .strictObject({
      connection: z
        .string()
        .min(1)
        .meta({ title: "Mail connection", description: "The slug of a Gmail or email connection." }),
      from: z.email().toLowerCase().meta({ title: "Sender", description: "The address that the code comes from." }),
    })
    .optional()
    .meta({ title: "Mailed code", description: "If the portal mails a code at sign-in: where to find it." }),
  reads: z.array(requestPattern).max(100).default([]).meta({
    title: "Requests that only read",
    description:
      "Searches, analytics and the like, as POST /search or POST /stats/*. They are not held, and not in the ledger.",
  }),
  oneTimeFields: z.array(z.string().min(1).max(200)).max(100).default([]).meta({
    title: "One-time fields",
    description: "Form fields that differ each time, beyond the usual tokens. They are no part of a write's identity.",
  }),
  forms: z
    .array(formSchema.meta({ title: "Form" }))
    .max(100)
    .default([])
    .meta({
      title: "Forms",
      description:
        "For each form that writes: the field that identifies it, and the page that shows whether it went through.",
    }),
  settleSeconds: z.number().min(0).max(86_400).default(30).meta({
    title: "Settle time (seconds)",
    description: "How long after a submit a check page that shows nothing proves that it did not happen.",
  }),
  stepSeconds: seconds(30, "Step time (seconds)", "How long a step waits for its page."),
  loadingSeconds: seconds(15, "More time for a page (seconds)", "When the page is still loading after the step time."),
  partSeconds: seconds(10, "More time for a part (seconds)", "When only a part of it is, or an element is missing."),
});

export const browserSecret = z.strictObject({
  username: z.string().min(1).optional().meta({ title: "User name", prominent: true }),
  password: z.string().min(1).optional().meta({ title: "Password", prominent: true, writeOnly: true }),
  authenticator: z
    .string()
    .trim()
    .refine(authenticatorOf, "must be an authenticator's key, such as JBSW Y3DP EHPK 3PXP, or an otpauth:// address")
    .optional()
    .meta({
      title: "Authenticator key",
      description: "If the portal asks for a code from an app: the key or otpauth:// address behind its QR code.",
      writeOnly: true,
    }),
  /** Stored before the portal is told of them, so that a crash cannot lose them. */
  pendingPassword: z.string().min(1).optional().meta({ readOnly: true }),
  pendingAuthenticator: z.string().min(1).optional().meta({ readOnly: true }),
  /** When Casework itself set the one in force, in milliseconds. */
  passwordSetAt: z.number().optional().meta({ readOnly: true }),
  authenticatorSetAt: z.number().optional().meta({ readOnly: true }),
});

/** An authenticator's key is masked by itself too, however it was entered. */
export function browserSecretTexts(secret: BrowserSecret): string[] {
  const keys = [secret.authenticator, secret.pendingAuthenticator].map(
    (key) => key && authenticatorOf(key)?.secret.base32,
  );
  return [...Object.values(secret), ...keys].filter((text) => typeof text === "string");
}

export type BrowserConfig = z.infer<typeof browserConfig>;
export type BrowserSecret = z.infer<typeof browserSecret>;
export type BrowserLink = Link<BrowserConfig, BrowserSecret>;
export type StepLink = VisitLink<BrowserConfig, BrowserSecret>;
