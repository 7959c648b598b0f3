import type { ModelSpec } from '../catalog.ts';

/** What one provider wants back, another refuses. So it is stored under the name of the model that gave it. */
export function seal({ name, api }: ModelSpec, value: unknown): unknown {
  return { from: `${api}:${name}`, value };
}

export function unseal<Value>({ name, api }: ModelSpec, sealed: unknown): Value | undefined {
  const { from, value } = (sealed ?? {}) as { from?: string; value?: Value };
  return from === `${api}:${name}` ? value : undefined;
}
