import type { Logger } from '@turnwire/core/runtime';
import type { ModelError } from '../errors/model-error.ts';
import { fitHistory, tokensOf } from '../history/fit.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import type { Attachment, FileSource, Generation, ModelRequest, PastTurn } from '../types.ts';
import { promptTokens } from '../usage/tokens.ts';
import { attach } from './attach.ts';
import { chooseForms } from './choose-forms.ts';
import type { Omission } from './file-block.ts';
import { leaveOut, lighten } from './leave-out.ts';
import { bytesToLoad, type Content, loadFiles, unreadOf } from './load-files.ts';
import { withMemory } from './memory-gate.ts';
import { complaintOf, type MediaKind } from './refusals.ts';
import { type Load, retreat } from './retreat.ts';
import type { Senses } from './senses.ts';
import { filesByTurn, filesOf, kindOf, sum, wholeTokens } from './weights.ts';
import { withoutQuotes } from './without-quotes.ts';

const STEPS_PER_CONTEXT = 8;
const LEAST_BYTES_PER_TOKEN = 3;

interface Reader {
  spec: ModelSpec;
  senses: Senses;
  /** The tokens that its context has beside the reply. */
  room(request: ModelRequest): number;
}

/** Runs a request once the model has a place for it. Gives nothing where another model should be tried. */
export type InSlot = (request: () => Promise<Generation>) => Promise<Generation | undefined>;

/** The files of one request at one model: how each try sends them, and what the next does without. */
export class FileTries {
  private readonly fresh: Attachment[];
  private readonly withheld = new Map<string, Omission>();
  private documentTokens: number;
  private last?: Load;
  private unclearFailures = 0;
  /** What refusals suggest. It is believed only once the model has answered without those files. */
  private readonly suspected: { kinds: MediaKind[]; files: Attachment[] } = { kinds: [], files: [] };

  constructor(
    private readonly model: Reader,
    private readonly source: FileSource,
    request: ModelRequest,
  ) {
    this.fresh = filesOf(request.messages.slice(0, 1));
    this.documentTokens = source.documentTokens;
  }

  /** A failure of such a try may be a user's doing, so it must not rest the model. */
  get hasSentMedia(): boolean {
    return Boolean(this.last?.whole.length);
  }

  /** The part of the history that fits the model's context. Documents may keep half of that from it. */
  async fit(request: ModelRequest): Promise<PastTurn[]> {
    const room = this.model.room(request);
    const light = this.lightened(request);
    const documents = filesByTurn(request)
      .flat()
      .filter((file) => kindOf(file) !== 'image');
    const wanted = sum(documents, (file) =>
      kindOf(file) === 'pdf' ? wholeTokens(file) : file.bytes / LEAST_BYTES_PER_TOKEN,
    );
    return fitHistory(light, room - Math.min(wanted, room / 2));
  }

  /** Memory is reserved before the slot is taken, so that no prompt without files waits for it. Bytes are read last. */
  async attempt(
    request: ModelRequest,
    { inSlot, send }: { inSlot: InSlot; send(request: ModelRequest): Promise<Generation> },
    signal: AbortSignal,
    log: Logger,
  ): Promise<Generation | undefined> {
    const room = await this.roomForDocuments(request);
    const forms = chooseForms(filesByTurn(request), { objection: (file) => this.objection(file), room });
    const pdfs = [...forms.keys()].filter((file) => kindOf(file) === 'pdf' && forms.get(file) === 'whole');
    const budget = Math.max(Math.min(this.documentTokens, room - sum(pdfs, wholeTokens)), 1);

    const loadAndSend = async (): Promise<Generation> => {
      const contents = await loadFiles(this.source, forms, budget);
      this.last = loadOf(contents, this.fresh, request);
      const attached = attach(request, contents);
      const generation = await send(attached).catch((error: unknown) => {
        throw withoutQuotes(error, attached, [...forms.keys()]);
      });
      this.learn(this.last.whole, log);
      return { ...generation, unread: unreadOf(this.fresh, contents) };
    };
    return withMemory(request.share ?? '', bytesToLoad(forms, budget), signal, () => inSlot(loadAndSend));
  }

  /** Returns true where the next try will have less that the server may have objected to. */
  mend(error: ModelError): boolean {
    const { last, model, suspected } = this;
    const complaint = complaintOf(error, model.spec.model);
    if (!last || !complaint) return false;
    // An outage has its usual tries first.
    if (complaint.type === 'unclear' && ++this.unclearFailures < model.spec.attempts) return false;
    const isOverflow = error.code === 'context_too_long';
    const less = retreat(last, complaint, isOverflow || error.circumstances.kind === 'unexplained');
    if (!less) return false;
    if (less === 'half-of-documents') {
      this.documentTokens = Math.floor(last.documentTokens / 2);
      suspected.files = [];
      return true;
    }
    const lacked = complaint.cannotRead.filter((kind) => less.some((file) => kindOf(file) === kind));
    const isTooMuch = isOverflow || complaint.isAboutCount;
    const why = lacked.length > 0 ? 'unsupported' : isTooMuch ? 'too_large' : 'refused';
    for (const { id } of less) this.withheld.set(id, why);
    suspected.kinds.push(...lacked);
    suspected.files = complaint.type === 'refusal' && !complaint.isAboutCount ? less : [];
    return true;
  }

  private objection(file: Attachment): Omission | undefined {
    const { senses } = this.model;
    const kind = kindOf(file);
    if (kind === 'text') return undefined;
    if (!senses.reads(kind)) return 'unsupported';
    // A file that the user sends again is tried again.
    const isKnownBad = senses.hasRefused(file) && !this.fresh.some(({ id }) => id === file.id);
    return this.withheld.get(file.id) ?? (isKnownBad ? 'refused' : undefined);
  }

  /** An image that this model will not get takes none of its context. */
  private lightened(request: ModelRequest): ModelRequest {
    const goes = (file: Attachment): boolean => Boolean(this.objection(file));
    const history = request.history.map((turn) => lighten(turn, goes));
    return { ...request, history, messages: leaveOut(request.messages, goes) };
  }

  /** In steps, so that a document is cut at the same place for several turns. */
  private async roomForDocuments(request: ModelRequest): Promise<number> {
    const room = this.model.room(request);
    if (room === Infinity) return room;
    const light = this.lightened(request);
    const left = room - tokensOf(light.history) - (await promptTokens(light, room));
    const step = Math.max(Math.floor(room / STEPS_PER_CONTEXT), 1);
    return Math.max(left < step ? left : left - (left % step), 0);
  }

  private learn(accepted: Attachment[], log: Logger): void {
    const { senses, spec } = this.model;
    for (const file of accepted) senses.read(kindOf(file) as MediaKind);
    for (const file of this.suspected.files) senses.refused(file);
    const kinds = this.suspected.kinds.filter((kind) => senses.lacks(kind));
    if (kinds.length > 0)
      log.info({ model: spec.name, kinds }, 'the model does not read these kinds of file');
  }
}

function loadOf(contents: Map<Attachment, Content>, fresh: Attachment[], { history }: ModelRequest): Load {
  return {
    whole: [...contents].flatMap(([file, content]) => ('data' in content ? file : [])),
    fresh,
    documentTokens: sum([...contents.values()], (content) =>
      'excerpt' in content ? content.excerpt.tokens : 0,
    ),
    historyTokens: tokensOf(history),
  };
}
