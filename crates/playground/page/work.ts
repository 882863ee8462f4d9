// A student's progress in Practice, which is a count of moves for each exercise that was begun.

import type { StudentWork } from "./protocol";

/** A change to the number of moves in one exercise. */
export interface WorkChange {
  fingerprint: string;
  from: number;
  to: number;
}

export function movesIn(work: StudentWork[], fingerprint: string): number {
  return work.find((it) => it.fingerprint === fingerprint)?.moves ?? 0;
}

/** Returns `work` with `progress` at its front, as the most recent exercise. */
export function withProgress(work: StudentWork[], progress: StudentWork): StudentWork[] {
  const others = work.filter((it) => it.fingerprint !== progress.fingerprint);
  return progress.moves ? [progress, ...others] : others;
}

/**
 * Applies `change` to `work`, whose count need not be `from`, since another tab may have changed it.
 * Going forward never lowers the count, and going back takes off only as many moves as it says.
 */
export function withChange(work: StudentWork[], change: WorkChange): StudentWork[] {
  const { fingerprint, from, to } = change;
  const made = movesIn(work, fingerprint);
  const moves = to < from ? Math.max(0, made - (from - to)) : Math.max(made, to);
  return withProgress(work, { fingerprint, moves });
}

/** Returns the changes that lead from `before` to `after`. The order of exercises is no change. */
export function changesBetween(before: StudentWork[], after: StudentWork[]): WorkChange[] {
  const fingerprints = new Set([...after, ...before].map((it) => it.fingerprint));
  return [...fingerprints]
    .map((it) => ({ fingerprint: it, from: movesIn(before, it), to: movesIn(after, it) }))
    .filter(({ from, to }) => from !== to);
}
