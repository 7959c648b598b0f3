import { Refusal } from '../../protocol/index.ts';

interface GateSize {
  /** The weight that may be inside at once. The last one in may exceed it, so nothing is too heavy to pass. */
  total: number;
  perOwner: number;
  /** Whoever stays longer no longer counts, so that nothing can hold the gate shut. */
  leaseMs: number;
  /** How many of one owner's may wait. */
  longestLine?: number;
}

/** Safe to call twice. */
export type Leave = () => void;

interface Waiter {
  weight: number;
  admitted(leave: Leave): void;
}

/** Lets costly work through a little at a time. Owners alternate, and each owner's work keeps its order. */
export class FairGate {
  private inside = 0;
  private readonly insideOf = new Map<string, number>();
  /** The owner who was served last is at the end. */
  private readonly lines = new Map<string, Waiter[]>();

  constructor(private readonly size: GateSize) {}

  enter(owner: string, weight = 1): Promise<Leave> {
    return new Promise((admitted, refused) => {
      const line = this.lines.get(owner) ?? [];
      if (line.length === this.size.longestLine) {
        const message = `${line.length} large requests of one user are waiting, which is the limit.`;
        return refused(new Refusal('rate_limited', message, 1000));
      }
      line.push({ weight, admitted });
      this.lines.set(owner, line);
      this.admit();
    });
  }

  async pass<Result>(owner: string, work: () => Promise<Result>, weight?: number): Promise<Result> {
    const leave = await this.enter(owner, weight);
    return work().finally(leave);
  }

  private admit(): void {
    for (const [owner, line] of this.lines) {
      if (this.inside >= this.size.total) return;
      if ((this.insideOf.get(owner) ?? 0) >= this.size.perOwner) continue;
      const { weight, admitted } = line.shift() as Waiter;
      this.lines.delete(owner);
      if (line.length > 0) this.lines.set(owner, line);
      admitted(this.occupy(owner, weight));
    }
  }

  private occupy(owner: string, weight: number): Leave {
    let hasLeft = false;
    const leave = (): void => {
      if (hasLeft) return;
      hasLeft = true;
      clearTimeout(lease);
      // Not at once, or work that never waits would go on from one waiter to the next and hold the event loop.
      setImmediate(() => {
        this.count(owner, -weight);
        this.admit();
      });
    };
    const lease = setTimeout(leave, this.size.leaseMs).unref();
    this.count(owner, weight);
    return leave;
  }

  private count(owner: string, weight: number): void {
    this.inside += weight;
    const own = (this.insideOf.get(owner) ?? 0) + weight;
    if (own === 0) this.insideOf.delete(owner);
    else this.insideOf.set(owner, own);
  }
}
