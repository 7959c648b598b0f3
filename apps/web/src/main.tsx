import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { joinWidget } from './shell/join-widget.ts';
import { followOtherTabs, signInWith, startSession } from './state/access.ts';
import { hostOrigin, hostSignsIn } from './state/host.ts';
import { followAddress } from './state/route.ts';
import './styles/base.css';
import './styles/shell.css';
import './styles/sidebar.css';
import './styles/search.css';
import './styles/thread.css';
import './styles/tool-call.css';
import './styles/composer.css';
import './styles/markdown.css';

followAddress(signInWith);
if (hostOrigin) joinWidget();
if (!hostSignsIn) startSession();
addEventListener('storage', followOtherTabs);
addEventListener('pageshow', followOtherTabs);

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
