import type { ModelSpec } from '../setup/model-spec.ts';
import type { Sealed } from '../types.ts';

export type Api = 'chat' | 'responses' | 'ai-sdk';

/** What one provider wants back, another refuses. So it is stored with the marks of the model that gave it. */
export function seal({ name, fingerprint }: ModelSpec, api: Api, value?: unknown): Sealed {
  return { from: `${api}:${name}`, at: fingerprint, value };
}

/** Format 1 has no `at`. Where such an entry was pointed elsewhere, the new server's refusal settles it. */
export function isOwn({ name, fingerprint }: ModelSpec, api: Api, sealed: Sealed | undefined): boolean {
  return sealed?.from === `${api}:${name}` && (sealed.at ?? fingerprint) === fingerprint;
}
