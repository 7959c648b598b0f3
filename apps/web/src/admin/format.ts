import type { Owner } from '@turnwire/core/protocol';

export const count = new Intl.NumberFormat().format;

/** Prices have no currency here, and a reply may cost a small part of a cent. */
export function cost(amount: number | undefined): string {
  if (!amount) return '–';
  return amount.toLocaleString(
    [],
    amount < 0.01 ? { maximumSignificantDigits: 2 } : { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  );
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toLocaleString([], { maximumFractionDigits: ms < 10_000 ? 1 : 0 })} s`;
}

export function time(iso: string): string {
  return new Date(iso).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
}

export function nameOf({ user_id, owner }: Pick<Owner, 'user_id' | 'owner'>): string {
  return user_id ?? `Guest ${owner.slice(1, 7)}`;
}

/** The address of an owner, of one of their conversations, or of a reply in it. It holds no user id. */
export function linkTo(...ids: [owner: string, conversation?: string, reply?: string]): string {
  return `#/owners/${ids.join('/')}`;
}
