// Talks to the server. The types are those of session.rs, tokens.rs, why.rs, walk.rs and start.rs.

/** @typedef {[number, number]} Span */
/** @typedef {{ title: string, grammar: string, sample: string }} Document */
/** @typedef {{ documents: Document[], followsFile: boolean, name: string | null, mostBytes: number, styleNonce: string }} Start */
/** @typedef {{ grammar: string, sample: string, name: string | null }} Texts */
/** @typedef {{ level: "error" | "warning" | "note", span: Span | null, message: string, help: string | null }} Problem */
/** @typedef {{ names: string[], pieces: number[], groups: number[], unmatched: number | null, unsure: number[], unsureFrom: number | null }} PackedTokens */
/** @typedef {{ enums: string[], name: string | null, enumStart: number | null, problems: Problem[], tokens: PackedTokens | null }} Outcome */
/** @typedef {{ reason: string, span: Span, doubt: string | null, mode: string | null, rule: Span | null, steps: string[][] }} Told */
/** @typedef {{ label: string, state: number, accepts: string[] }} Edge */
/** @typedef {Edge & { loops: [string, number] | null, isMatch: boolean, others: Edge[], otherCount: number }} Stop */
/** @typedef {{ stops: Stop[], leftOut: number, isCut: boolean }} Walk */
/** @typedef {{ svg: string, shown: number, states: number }} Picture */
/** @typedef {{ scan: Told | null, walk: Walk | null, picture: Picture | null }} Why */
/** @typedef {{ start: Start, saved: string | null, tokens: Outcome, why: Why }} Answers */

/**
 * Throws an error whose message is fit to show.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {object} [request]
 * @returns {Promise<Answers[Route]>}
 */
export async function ask(route, request) {
  const options = request && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
  const response = await fetch(`/${route}`, options).catch(() => {
    throw new Error("the server does not answer; is `lexgen play` still running?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A function that starts `task`, or if that is running has it run once more afterwards. So however fast the keys
 * come, one request is under way, and the last one is for the latest text.
 * @param {() => Promise<void>} task
 */
export function latestOnly(task) {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
