import type { Json } from '../support/visitor.ts';
import type { Evidence } from './evidence.ts';

/** Where each prompt belongs. `undefined` is the root. */
export class Tree {
  private readonly parents = new Map<string, string | undefined>();

  /** Only a select can put a prompt anywhere but behind the one before, and only at the end of a branch. */
  constructor({ prompts, selected, history, branches }: Evidence) {
    const stored = new Map(
      [history, ...branches].flatMap((branch) => promptIds(branch).map((id, at, ids) => [id, ids[at - 1]])),
    );
    for (const [index, { id, replaces }] of prompts.entries()) {
      const claimed = stored.get(id) ?? '';
      const isEnd = this.parents.has(claimed) && this.childrenOf(claimed).length === 0;
      const wasSelected = isEnd && this.pathTo(claimed).some((step) => selected.includes(step));
      const follows = wasSelected ? claimed : prompts[index - 1]?.id;
      this.parents.set(id, replaces ? this.parents.get(replaces) : follows);
    }
  }

  pathTo(id: string | undefined): string[] {
    const path: string[] = [];
    for (let step = id; step; step = this.parents.get(step)) path.unshift(step);
    return path;
  }

  versionsOf(id: string): string[] {
    return this.childrenOf(this.parents.get(id));
  }

  private childrenOf(parent: string | undefined): string[] {
    return [...this.parents].flatMap(([id, its]) => (its === parent ? id : []));
  }
}

export function promptIds(messages: Json[]): string[] {
  return messages.flatMap(({ role, id }) => (role === 'user' ? id : []));
}
