import { describe, expect, test } from 'vitest';
import { expectAccessible } from '../support/browser.ts';
import { createGate } from '../support/scripted-model.ts';
import { browserPath, button, field, PHONE, say, textOf, useSite } from './page.ts';

const FENCE = '```';
const REPLY = String.raw`### Roots

For \(ax^2 + \vec{b}\) it costs $5 and $10, and $\frac{a$ is broken.[^1]

$$
${'x'.repeat(60)}\fcolorbox{red}{gray}{y}
$$

| | Value |
| - | -: |
| $|x|$ | Swim<br>Read |

- [x] Done
- [ ] Open

مرحبا ${'`foo.bar()`'} بالعالم

${FENCE}js
const a = [${'\n  b,'.repeat(80)}
];
${FENCE}

[^1]: A note.`;

describe.skipIf(!browserPath)('what the model wrote', { timeout: 60_000 }, () => {
  const site = useSite();

  test('is typeset under the strict policy, fits a phone, and is accessible', async () => {
    const page = await site.visit(site.url, PHONE);
    site.stack.model.script((reply) => reply.text(REPLY));
    await field(page).fill('Show me');
    await button(page, 'Send').click();
    await button(page, 'Copy reply').waitFor();
    await page.locator('.hljs-keyword').first().waitFor();
    await expect.poll(() => page.locator('.katex').count()).toBe(3);
    await textOf(page, '.formula.source').toEqual([String.raw`$\frac{a$`]);

    const style = (selector: string, name: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((node, name) => getComputedStyle(node)[name], name);
    expect(Number.parseFloat(await style('.katex .strut', 'height'))).toBeGreaterThan(5);
    expect(await style('p:has(> code)', 'direction')).toBe('rtl');
    expect(await style('p > code', 'direction')).toBe('ltr');
    expect(await page.evaluate('document.fonts.load("1em KaTeX_Main").then(({ length }) => length)')).toBe(1);
    await expect.poll(() => page.locator('.formula[tabindex]').getAttribute('class')).toBe('formula block');
    expect((await page.locator('.formula.block').boundingBox()).width).toBeLessThan(PHONE.viewport.width);

    await page.getByText('A note.').scrollIntoViewIfNeeded();
    expect((await page.locator('.code').boundingBox()).y).toBeLessThan(0);
    expect((await button(page, 'Copy code').boundingBox()).y).toBeGreaterThan(0);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  });

  test('stays readable while a download fails, and is typeset when it works again', async () => {
    const page = await site.visit();
    const gate = createGate();
    site.stack.model.script(async (reply) => {
      reply.text(`${FENCE}js\nconst a = 1;\n${FENCE}\n\n$x_i$ is **bold`);
      await gate.opened;
    });
    let offline = true;
    const refused = new Set<string>();
    await page.route(/assets\/(typeset|highlight|katex)/, (route) => {
      const file = new URL(route.request().url()).pathname;
      if (!offline && refused.has(file)) return route.continue();
      refused.add(file);
      return route.abort();
    });
    await say(page, 'Show me');
    await textOf(page, '.markdown :is(pre, .formula.source)').toEqual(['const a = 1;\n', '$x_i$']);
    await expect.poll(() => refused.size).toBe(2);
    offline = false;
    await expect
      .poll(async () => {
        await page.evaluate('dispatchEvent(new Event("online"))');
        return page.locator('.katex, .hljs-keyword').count();
      })
      .toBe(2);
    expect(refused.size).toBe(3);

    await textOf(page, '.markdown strong').toEqual(['bold']);
    gate.open();
    await page.getByText('is **bold').waitFor();
  });
});
