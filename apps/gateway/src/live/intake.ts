import { finished } from 'node:stream';
import { FairGate, type Leave } from '@turnwire/core/store';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SMALL_BYTES } from '../off-heap.ts';

const MIB = 1024 * 1024;
/** As long as a request may take to arrive, and as long as a large answer waits for a reader that takes nothing. */
export const TRANSFER_MS = 60_000;

export function dropIdleReader({ raw }: FastifyReply): void {
  raw.setTimeout(TRANSFER_MS, () => raw.destroy());
}

interface Ticket {
  owner: string;
  leaveTransfers: Leave;
  leaveWork?: Leave;
}

/**
 * Makes large requests and frames take turns. A client sets the pace of a transfer, so that holds up only its
 * own owner. The room for work, which all owners share, is held only while the gateway itself is busy.
 */
export class Intake {
  private readonly transfers = new FairGate({
    total: Number.POSITIVE_INFINITY,
    perOwner: 16 * MIB,
    leaseMs: TRANSFER_MS,
    longestLine: 2048,
  });
  private readonly work = new FairGate({ total: 12 * MIB, perOwner: 4 * MIB, leaseMs: 2000 });
  private readonly tickets = new WeakMap<FastifyRequest, Ticket>();

  frame<Result>(owner: string, bytes: number, handle: () => Promise<Result>): Promise<Result> {
    return bytes > SMALL_BYTES ? this.work.pass(owner, handle, bytes) : handle();
  }

  /** Waits until a body may be received. */
  async beforeBody(request: FastifyRequest, owner: string, bytes: number): Promise<void> {
    if (bytes <= SMALL_BYTES || this.tickets.has(request)) return;
    this.tickets.set(request, { owner, leaveTransfers: await this.transfers.enter(owner, bytes) });
  }

  /** Waits until a body that has come may be parsed and acted on. */
  async beforeWork(request: FastifyRequest, bytes: number): Promise<void> {
    const ticket = this.tickets.get(request);
    if (!ticket) return;
    ticket.leaveWork?.();
    ticket.leaveWork = await this.work.enter(ticket.owner, bytes);
  }

  /** Waits until about this much may be read from the store. */
  async beforeReading(request: FastifyRequest, owner: string, bytes: number): Promise<void> {
    await this.beforeBody(request, owner, bytes);
    await this.beforeWork(request, bytes);
  }

  /** The answer is made, and only its transfer is left. */
  answered({ request, raw }: FastifyReply): void {
    const ticket = this.tickets.get(request);
    if (!ticket) return;
    ticket.leaveWork?.();
    finished(raw, ticket.leaveTransfers);
  }

  /** The request stays open to follow a reply, and holds nothing large any more. */
  release(request: FastifyRequest): void {
    const ticket = this.tickets.get(request);
    ticket?.leaveWork?.();
    ticket?.leaveTransfers();
  }
}

/** What a read from the store counts as, since its size is not known until it is done. */
export const READ_BYTES = { page: 4 * MIB, response: MIB / 2 };
