import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { vi } from 'vitest';
import { Markdown } from '../src/markdown/markdown.tsx';

// It needs a browser, and only a click on a copy button calls it.
vi.mock('../src/state/notice.ts', () => ({}));

/** The page's HTML for a text, without its wrapper. No chunk loads here, so a formula shows its source. */
export const render = (text: string, streaming = false) =>
  renderToStaticMarkup(createElement(Markdown, { text, streaming })).replace(/^<div[^>]*>|<\/div>$/g, '');
