/** Each can be switched for an agent. Those that change the account's credentials start off. */
export const RECOVERIES = {
  wait_longer: { title: "Wait longer for a slow page or a missing element", on: true },
  go_back: { title: "Go back to the last safe checkpoint", on: true },
  learn_waits: { title: "Keep a wait that worked as the step's new ceiling", on: true },
  dismiss: { title: "Dismiss a harmless pop-up", on: true },
  ask_decision: { title: "Put a decision, or terms to accept, to a person", on: true },
  fallbacks: { title: "Try a step's fallback locators", on: true },
  propose_locator: { title: "Have the model propose a locator", on: true },
  ask_values: { title: "Ask a person for corrected values", on: true },
  sign_in: { title: "Sign in again", on: true },
  enrol_authenticator: { title: "Set up an authenticator when the portal requires one", on: false },
  skip_password_update: { title: "Skip a password update that is optional", on: true },
  update_password: { title: "Choose a new password when the portal requires one", on: false },
} as const;

export type RecoveryName = keyof typeof RECOVERIES;

const isRecovery = (name: string): name is RecoveryName => Object.hasOwn(RECOVERIES, name);

export const recoveryNames: RecoveryName[] = Object.keys(RECOVERIES).filter(isRecovery);

export function isOnAtFirst(name: string): boolean {
  return isRecovery(name) && RECOVERIES[name].on;
}
