export const EXIT = {
  done: 0,
  error: 1,
  badInput: 2,
  unreachable: 3,
  notAllowed: 4,
  notFound: 5,
  conflict: 6,
  runFailed: 10,
  runStopped: 11,
  runPostponed: 12,
  stillWaiting: 13,
  lintFindings: 20,
} as const;

export const EXIT_HELP = `
Exit codes:
  0 done    1 other error    2 bad input    3 Casework cannot be reached
  4 not allowed    5 not found    6 conflict
  When following a run: 10 failed    11 stopped    12 postponed    13 timed out
  When testing: 10 a test failed or is flaky    11 stopped
  When linting: 20 there are findings`;

const BY_CODE: Record<string, number> = {
  bad_request: EXIT.badInput,
  invalid: EXIT.badInput,
  too_large: EXIT.badInput,
  unauthorized: EXIT.notAllowed,
  forbidden: EXIT.notAllowed,
  not_found: EXIT.notFound,
  conflict: EXIT.conflict,
};

/** Ends a command with one sentence. `code` is the API's where the API refused. */
export class Refused extends Error {
  override readonly name = "Refused";

  constructor(
    readonly exit: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }

  static by({ code, message }: { code: string; message: string }, otherwise: number = EXIT.error): Refused {
    return new Refused(BY_CODE[code] ?? otherwise, code, message);
  }
}

export const badInput = (message: string): Refused => new Refused(EXIT.badInput, "invalid", message);
