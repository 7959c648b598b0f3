import type { Session } from '@turnwire/client';
import { BookOpen, Download, LogOut } from 'lucide-react';
import { type ReactNode, useTransition } from 'react';
import { signOut } from '../state/access.ts';
import { exportAll } from '../state/export.ts';
import { hostOrigin, hostSignsIn } from '../state/host.ts';
import { keptGuest } from '../state/kept-guest.ts';
import { report } from '../state/notice.ts';

export function AccountLinks({ session }: { session: Session }): ReactNode {
  const [isExporting, startExport] = useTransition();
  const canSignOut = (session.info.user_id || keptGuest()) && session.token && !hostSignsIn;
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-disabled={isExporting}
        onClick={() => isExporting || startExport(() => exportAll(session).catch(report))}
      >
        <Download /> {isExporting ? 'Exporting…' : 'Export all chats'}
      </button>
      {!hostOrigin && (
        <a className="quiet" href="docs" target="_blank" rel="noopener">
          <BookOpen /> API reference
        </a>
      )}
      {canSignOut && (
        <button type="button" className="quiet" onClick={() => signOut(session)}>
          <LogOut /> Sign out {session.info.name}
        </button>
      )}
    </>
  );
}
