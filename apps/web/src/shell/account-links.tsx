import type { Session } from '@turnwire/client';
import { BookOpen, Download, LogOut } from 'lucide-react';
import { type ReactNode, useTransition } from 'react';
import { signOut } from '../state/access.ts';
import { exportAll } from '../state/export.ts';
import { hostOrigin, hostSignsIn } from '../state/host.ts';
import { report } from '../state/notice.ts';

export function AccountLinks({ session }: { session: Session }): ReactNode {
  const [isExporting, startExport] = useTransition();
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
      {session.info.user_id && session.token && !hostSignsIn && (
        <button type="button" className="quiet" onClick={() => signOut(session).catch(report)}>
          <LogOut /> Sign out {session.info.name}
        </button>
      )}
    </>
  );
}
