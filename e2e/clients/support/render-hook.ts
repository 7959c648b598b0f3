import { createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { onTestFinished, vi } from 'vitest';

/** Runs a hook in real React, in strict mode. Nothing is drawn, so these few stubs stand for a page. */
export function renderHook<Result>(useHook: () => Result): { current?: Result; unmount(): void } {
  const target = { addEventListener() {}, removeEventListener() {} };
  vi.stubGlobal('window', { HTMLIFrameElement: class {} });
  const root = createRoot({ ...target, nodeType: 1, tagName: 'DIV', ownerDocument: target } as never);
  const view: { current?: Result; unmount(): void } = { unmount: () => root.unmount() };
  root.render(createElement(StrictMode, null, createElement(Probe, { view, useHook })));
  onTestFinished(view.unmount);
  return view;
}

function Probe({ view, useHook }: { view: { current?: unknown }; useHook: () => unknown }): null {
  view.current = useHook();
  return null;
}
