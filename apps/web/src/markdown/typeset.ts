import katex from 'katex';
import stylesheet from 'katex/dist/katex.min.css?url';

const MAX_LENGTH = 8000;
const MAX_SIZE_EM = 20;
/** KaTeX counts a macro's expansions, but not their size. */
const DEFINES_MACRO = /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-z])/;
/** `alignat` lays out as many columns as it is told to, so a name must be plain and a count small. */
const ODD_ENVIRONMENT = /\\begin(?![a-z])(?!\s*\{[A-Za-z]+(?:(?<!at)\*?\}|\*?\}\{\d\d?\}))/;

/** HTML for `fill`, or nothing where the TeX is broken or would take too long. */
export function typeset(tex: string, displayMode: boolean): string | undefined {
  if (tex.length > MAX_LENGTH || DEFINES_MACRO.test(tex) || ODD_ENVIRONMENT.test(tex)) return undefined;
  try {
    return katex.renderToString(tex, { displayMode, maxSize: MAX_SIZE_EM, strict: 'ignore' });
  } catch {
    return undefined;
  }
}

/** The content security policy refuses a style attribute in HTML, but lets a script set the same styles. */
export function fill(element: HTMLElement, html: string): void {
  element.innerHTML = html.replaceAll(' style="', ' data-style="');
  for (const styled of element.querySelectorAll<HTMLElement>('[data-style]')) {
    styled.style.cssText = styled.dataset.style ?? '';
  }
}

/** Vite would load an imported stylesheet too, but never again after a failure. */
export function loadStyles(): Promise<void> {
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href: stylesheet });
  return new Promise((resolve, reject) => {
    link.onload = () => resolve();
    link.onerror = () => {
      link.remove();
      reject(new Error('The styles for formulas did not load.'));
    };
    document.head.append(link);
  });
}
