// An owner's id begins with its kind: `u` for a user, `a` for an anonymous session, `o` for the operator.
import { createHash, randomBytes } from 'node:crypto';

/** ADMIN_KEY has an account of its own in each partition. */
export function operatorOwner(partition = 0): string {
  return `o${partition.toString(16).padStart(6, '0')}`;
}

export function isOperatorOwner(owner: string): boolean {
  return owner.startsWith('o');
}

export function ownerOfUser(userId: string): string {
  return `u${createHash('sha256').update(userId, 'utf16le').digest('hex').slice(0, 32)}`;
}

export function newAnonymousOwner(): string {
  return `a${randomBytes(10).toString('hex')}`;
}

/** Only its token leads to such an owner, so nobody can return to one that Redis has lost. */
export function isAnonymous(owner: string): boolean {
  return owner.startsWith('a');
}
