import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { Markdown } from '../src/markdown/markdown.tsx';

/** The page's HTML for a text, without its wrapper. No chunk loads here, so a formula shows its source. */
export const render = (text: string, streaming = false) =>
  renderToStaticMarkup(createElement(Markdown, { text, streaming })).replace(/^<div[^>]*>|<\/div>$/g, '');
