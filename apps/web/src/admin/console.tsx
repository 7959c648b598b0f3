import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { Logo } from '../shell/logo.tsx';
import { SecretForm } from '../shell/secret-form.tsx';
import { useHash } from '../state/route.ts';
import { useValue } from '../state/value.ts';
import { adminKey, signIn } from './api.ts';
import { Overview } from './overview.tsx';
import { OwnerView } from './owner-view.tsx';
import { RatedDownList } from './rated-down.tsx';
import { Transcript } from './transcript.tsx';
import { Users } from './users.tsx';

const TABS = [
  { name: 'Overview', link: '#/', View: Overview },
  { name: 'Users', link: '#/users', View: Users },
  { name: 'Rated down', link: '#/rated-down', View: RatedDownList },
] as const;

export function Console(): ReactNode {
  const key = useValue(adminKey);
  const hash = useHash();
  if (!key) {
    return (
      <SecretForm label="Admin key" refusal="That is not this gateway's ADMIN_KEY." onSubmit={signIn}>
        <h1>Turnwire console</h1>
        <p>
          Enter the gateway's <code>ADMIN_KEY</code>. It is forgotten when you leave or reload this page.
        </p>
      </SecretForm>
    );
  }

  const [, owner, conversation, reply] = /^#\/owners\/(\w+)(?:\/([\w-]+)(?:\/([\w.-]+))?)?$/.exec(hash) ?? [];
  const tab = owner ? TABS[reply ? 2 : 1] : (TABS.find(({ link }) => link === hash) ?? TABS[0]);
  return (
    <div className="console">
      <header>
        <Logo size={24} />
        <strong>Turnwire</strong>
        <nav aria-label="Console">
          {TABS.map(({ name, link }) => (
            <a key={link} className="quiet" href={link} aria-current={link === tab.link ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <IconButton icon={LogOut} label="Sign out" onClick={() => adminKey.set('')} />
      </header>
      <main key={hash}>
        {!owner && <tab.View />}
        {owner && !conversation && <OwnerView id={owner} />}
        {owner && conversation && <Transcript ownerId={owner} id={conversation} replyId={reply} />}
      </main>
    </div>
  );
}
