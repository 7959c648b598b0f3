interface Demand {
  size: number;
  shares: number;
}

/** How much of `room` one share may have, once the small demands have taken all that they need. */
export function fairShare(demands: Demand[], room: number): number {
  let shares = demands.reduce((sum, demand) => sum + demand.shares, 0);
  let left = room;
  for (const demand of demands.toSorted((a, b) => a.size / a.shares - b.size / b.shares)) {
    if (demand.size > (left / shares) * demand.shares) return left / shares;
    left -= demand.size;
    shares -= demand.shares;
  }
  return Infinity;
}
