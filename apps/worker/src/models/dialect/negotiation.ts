import { ModelError } from '../model-error.ts';
import type { Prompt } from '../types.ts';
import type { Dialect } from './dialect.ts';
import { type Lesson, lessonsFrom, nextToolReasoning } from './lessons.ts';

const MOST_FORMS = 16;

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
    const learnt = Object.assign({}, ...this.lessons.map(({ change, once }) => (once ? {} : change)));
    Object.assign(this.known, learnt);
    return learnt;
  }

  /** A proxy may pass on OpenAI's advice and have no Responses API, and not every model has the effort `none`. */
  private retreat({ code }: ModelError): Lesson[] {
    const isOnTrial = this.dialect.toolReasoning !== this.known.toolReasoning;
    const isRefusal = code === 'model_rejected' || code === 'model_auth' || code === 'empty_reply';
    return isOnTrial && isRefusal ? [{ change: nextToolReasoning(this.dialect) }] : [];
  }
}
