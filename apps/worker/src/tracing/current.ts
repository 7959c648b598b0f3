import { AsyncLocalStorage } from 'node:async_hooks';
import type { OpenSpan, SpanPlan, TurnTrace } from '@turnwire/core/runtime';

/** It costs nothing until it is first entered, which a worker that does not trace never does. */
const storage = new AsyncLocalStorage<TurnTrace>();

/** Of the turn that the running code works for. */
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
