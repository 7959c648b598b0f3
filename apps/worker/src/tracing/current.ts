import { AsyncLocalStorage } from 'node:async_hooks';
import type { OpenSpan, SpanPlan, Tracing } from '@turnwire/core/runtime';

/** The turn that the running code works for. */
export interface TurnTrace {
  tracing: Tracing;
  /** The turn's span. */
  parent: string | undefined;
  conversationId: string;
}

/** It costs nothing until it is first entered, which a worker that does not trace never does. */
const storage = new AsyncLocalStorage<TurnTrace>();

export function currentTrace(): TurnTrace | undefined {
  return storage.getStore();
}

export function inTrace<Result>(trace: TurnTrace, work: () => Result): Result {
  return storage.run(trace, () => trace.tracing.within(trace.parent, work));
}

/** A child of the turn's span, named as the GenAI conventions ask. */
export function operationSpan<Result>(
  { tracing, parent, conversationId }: TurnTrace,
  [operation, subject]: [string, string],
  { kind, attributes }: Pick<SpanPlan, 'kind' | 'attributes'>,
  work: (span: OpenSpan) => Promise<Result>,
): Promise<Result> {
  const all = { 'gen_ai.operation.name': operation, 'gen_ai.conversation.id': conversationId, ...attributes };
  return tracing.span({ name: `${operation} ${subject}`, parent, kind, attributes: all }, work);
}
