import { expect } from "vitest";
import { type Environment, launch } from "../support/processes";

export const API_KEY = "a-key-for-tests-0123456789abcdef0123";
export const AS_ADMIN = { headers: { authorization: `Bearer ${API_KEY}` } };

/** Runs a command that must exit 1 having printed one line and no stack, and returns the line. */
export async function refusalOf(command: string | string[], settings: Environment): Promise<string> {
  const { exited, output } = await launch(command, settings);
  expect(await exited, output()).toBe(1);
  expect(output()).toMatch(/^.+\.\n$/);
  return output();
}
