import type { FileInfo } from '@turnwire/core/protocol';
import type { ModelSpec } from '../setup/model-spec.ts';
import { isBaseModel } from '../setup/model-spec.ts';
import type { MediaKind } from './refusals.ts';

/** A server may be given another model under the same name. */
const REMEMBERED_MS = 30 * 60_000;
const MOST_REFUSED_FILES = 1000;

/** Which files one model reads: as its entry says, or else as this worker has seen. */
export class Senses {
  private readonly accepts?: MediaKind[];
  private readonly proven = new Set<MediaKind>();
  private readonly lacksUntil = new Map<MediaKind, number>();
  private readonly refusedUntil = new Map<string, number>();

  constructor(spec: ModelSpec) {
    this.accepts = isBaseModel(spec) ? [] : spec.accepts;
  }

  reads(kind: MediaKind): boolean {
    return this.accepts?.includes(kind) ?? (this.lacksUntil.get(kind) ?? 0) < Date.now();
  }

  hasRefused({ id }: FileInfo): boolean {
    return (this.refusedUntil.get(id) ?? 0) > Date.now();
  }

  read(kind: MediaKind): void {
    this.proven.add(kind);
    this.lacksUntil.delete(kind);
  }

  /** Once a model has read a kind, no refusal takes that from everybody. Returns whether this one counts. */
  lacks(kind: MediaKind): boolean {
    if (this.accepts || this.proven.has(kind)) return false;
    this.lacksUntil.set(kind, Date.now() + REMEMBERED_MS);
    return true;
  }

  refused({ id }: FileInfo): void {
    this.refusedUntil.set(id, Date.now() + REMEMBERED_MS);
    const [oldest = id] = this.refusedUntil.keys();
    if (this.refusedUntil.size > MOST_REFUSED_FILES) this.refusedUntil.delete(oldest);
  }
}
