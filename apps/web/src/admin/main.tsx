import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Console } from './console.tsx';
import '../styles/base.css';
import '../styles/shell.css';
import '../styles/thread.css';
import '../styles/tool-call.css';
import '../styles/markdown.css';
import '../styles/admin.css';

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Console />
  </StrictMode>,
);
