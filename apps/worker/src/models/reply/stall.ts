/** How long usage and the body's end may take once the reply is whole. */
export const LINGER_MS = 3000;
const CHECKS_PER_DEADLINE = 4;

/** Calls `react` once `count` has stood still for `ms`. It polls, so that a token need not touch a timer. */
export function onStall(ms: number, count: () => number, react: () => void): NodeJS.Timeout {
  let seen = count();
  let quiet = 0;
  return setInterval(() => {
    quiet = count() === seen ? quiet + 1 : 0;
    seen = count();
    if (quiet >= CHECKS_PER_DEADLINE) react();
  }, ms / CHECKS_PER_DEADLINE);
}
