import { ModelError } from '../errors/model-error.ts';
import type { Prompt } from '../types.ts';
import type { Dialect } from './dialect.ts';
import { type Lesson, lessonsFrom, nextToolReasoning } from './lessons.ts';

const MOST_FORMS = 16;
const NOT_IMPLEMENTED = 501;
const REFUSALS = new Set(['model_rejected', 'model_auth', 'empty_reply']);

/**
 * One request's search for a form that its server takes. What was changed is remembered only once it has
 * worked, so an error that merely quotes a user's words teaches nothing.
 */
export class Negotiation {
  dialect: Dialect;
  private readonly lessons: Lesson[] = [];
  private readonly refused: string[] = [];

  constructor(private readonly known: Dialect) {
    this.dialect = { ...known };
  }

  /** Moves to a form that has not been tried. Returns false where the error suggests none. */
  mend(error: unknown, prompt: Prompt): boolean {
    if (!(error instanceof ModelError) || this.refused.push(JSON.stringify(this.dialect)) >= MOST_FORMS)
      return false;
    const lesson = [...lessonsFrom(error, prompt), ...this.retreat(error)].find(
      ({ change }) => !this.refused.includes(JSON.stringify({ ...this.dialect, ...change })),
    );
    if (!lesson) return false;
    this.lessons.push(lesson);
    this.dialect = { ...this.dialect, ...lesson.change };
    return true;
  }

  /** Call it once the server has answered. Returns what is remembered from now on. */
  conclude(): Partial<Dialect> {
    const learnt: Record<string, unknown> = Object.assign({}, ...this.lessons.map(({ change }) => change));
    for (const { change, once } of this.lessons) if (once) for (const trait in change) delete learnt[trait];
    Object.assign(this.known, learnt);
    return learnt;
  }

  /** A proxy may pass on OpenAI's advice and have no Responses API, and not every model has the effort `none`. */
  private retreat({ code, circumstances: { status } }: ModelError): Lesson[] {
    const isOnTrial = this.lessons.some(({ change }) => change.toolReasoning);
    const isInDoubt = code === 'model_unavailable' && this.dialect.toolReasoning === 'responses';
    if (!isOnTrial || !(isInDoubt || REFUSALS.has(code))) return [];
    return [{ change: nextToolReasoning(this.dialect), once: isInDoubt && status !== NOT_IMPLEMENTED }];
  }
}
