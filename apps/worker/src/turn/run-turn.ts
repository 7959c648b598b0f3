import type { Message } from '@turnwire/core/protocol';
import { type Claim, charge, cutShort, emptyReply, finish, handOver } from '@turnwire/core/store';
import { parseProgress } from '../memory/progress.ts';
import { recall } from '../memory/recall.ts';
import { ModelError } from '../models/index.ts';
import { answer } from './answer.ts';
import type { TurnControl } from './control.ts';
import { HandOver, LEASE_LOST, TurnFailure } from './endings.ts';
import { Draft } from './reply/draft.ts';
import { TurnTab } from './reply/turn-tab.ts';
import type { Turn } from './turn.ts';
import type { Worker } from './worker.ts';

/** Runs a claimed turn until it is finished, parked, handed over or lost. */
export async function runTurn(worker: Worker, claim: Claim, control: TurnControl): Promise<void> {
  const { store, retryStore } = worker;
  const recalled = await retryStore(() => recall(worker, claim));
  const turn = beginTurn(worker, claim, control);

  const { reply: written } = claim.options;
  const answering = written ? writeOut(turn, written) : answer(turn, recalled);
  const reply = await answering.catch((error: unknown) => failedReply(turn, error));
  const write = await turn.draft.close();
  if (!reply) {
    const { reason } = control.signal;
    if (reason instanceof HandOver) await retryStore(() => handOver(store, claim, reason.where));
    await chargeUnrecorded(turn);
    return;
  }

  let tries = 0;
  const { resumed } = turn.tab;
  const ending = {
    reply: reply.waiting || resumed ? { ...reply, waiting: undefined, resumed } : reply,
    write,
    window: recalled.window,
  };
  if (await retryStore(() => finish(store, claim, ending).finally(() => tries++))) report(turn, reply);
  // A second try is also refused where the first got through.
  else if (tries === 1) await chargeUnrecorded(turn);
  worker.jobs.afterTurn(claim, recalled);
}

/** A cancel can outrun the record of a request. This is not safe to repeat, so it is tried once. */
async function chargeUnrecorded({ worker, claim, tab: { unrecorded } }: Turn): Promise<void> {
  if (unrecorded) await charge(worker.store, claim.ref, unrecorded).catch(() => {});
}

function beginTurn(worker: Worker, claim: Claim, control: TurnControl): Turn {
  const { meters, writer, settings } = worker;
  const { ref, prompt, options, takeovers } = claim;
  const log = worker.log.child({ conversation: ref.id, turn: prompt.id });
  if (takeovers > 0) {
    meters.takeovers.inc();
    log.warn({ takeovers }, 'took over a turn');
  }
  const draft = new Draft(claim.reply ?? emptyReply(prompt.id), {
    lease: claim,
    writer,
    turn: control,
    maxLength: settings.MAX_REPLY_CHARS,
    onFirstToken() {
      if (!claim.reply) meters.firstToken.observe((Date.now() - Date.parse(prompt.created_at)) / 1000);
    },
  });
  const context = {
    owner: { id: ref.owner, name: options.name, userId: options.userId },
    conversationId: ref.id,
    promptId: prompt.id,
    prompt,
    context: options.context ?? {},
    timeZone: options.timeZone ?? 'UTC',
    variables: options.variables ?? {},
    files: prompt.files ?? [],
    signal: control.signal,
  };
  return {
    worker,
    claim,
    control,
    draft,
    progress: parseProgress(claim.progress),
    tab: new TurnTab(claim, draft),
    context,
    log,
  };
}

/** The operator's own reply waits its turn like any other, and reaches clients by the same events. */
async function writeOut({ claim, draft, context }: Turn, text: string): Promise<Message> {
  draft.start(claim.reply ? 'reply.restarted' : 'reply.started', { ...draft.reply, text: '' });
  draft.text(text);
  context.signal.throwIfAborted();
  return { ...draft.reply, status: 'completed', finish_reason: 'stop' };
}

/** A failed reply keeps its text. Returns nothing where the turn is no longer this worker's to end. */
function failedReply({ draft, tab, context, log }: Turn, thrown: unknown): Message | undefined {
  const error = context.signal.aborted ? context.signal.reason : thrown;
  if (error === LEASE_LOST || error instanceof HandOver) {
    log.debug(error.message);
    return undefined;
  }
  const isExpected = error instanceof TurnFailure || error instanceof ModelError;
  if (!isExpected) log.error({ err: error }, 'a turn failed');
  const { code, message } = isExpected ? error : { code: 'internal_error', message: 'The worker failed.' };
  return { ...cutShort(draft.reply, 'failed'), usage: tab.usage, error: { code, message } };
}

function report({ worker: { meters }, log }: Turn, { status, model, usage, error }: Message): void {
  meters.turns.inc({ status });
  if (error) meters.errors.inc({ code: error.code });
  if (usage) {
    meters.tokens.inc({ model: model ?? '', kind: 'input' }, usage.input_tokens);
    meters.tokens.inc({ model: model ?? '', kind: 'output' }, usage.output_tokens);
  }
  log[error ? 'warn' : 'info'](
    { status, model, tokens: usage?.total_tokens, code: error?.code },
    'turn finished',
  );
}
