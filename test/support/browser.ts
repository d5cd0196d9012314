import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Undefined on a machine without Chromium. In CI it is never undefined, so that the browser tests cannot be skipped. */
export const chromiumPath =
  process.env.CHROMIUM_BIN ??
  [
    ...process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ].find((path) => existsSync(path)) ??
  (process.env.CI ? 'chromium' : undefined);

export function launchBrowser() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** A page, and the list that collects its console errors, dialogs and requests to other hosts. */
export async function watchedPage(browser, url, options = {}) {
  const page = await browser.newPage({ baseURL: url, viewport: { width: 1440, height: 900 }, ...options });
  const faults = [];
  page
    .on('pageerror', (error) => faults.push(String(error)))
    .on(
      'console',
      (message) => message.type() === 'error' && faults.push(`${message.text()} ${message.location().url}`),
    )
    .on('dialog', (dialog) =>
      dialog.type() === 'confirm' ? dialog.accept() : faults.push(dialog.message()) && dialog.dismiss(),
    )
    .on('request', (request) => request.url().includes(url) || faults.push(`Request to ${request.url()}`))
    .setDefaultTimeout(90_000);
  return { page, faults };
}

/** Waits until the page has a title and nothing on it is loading, for three frames in a row. */
export function settled(page) {
  return page.evaluate(async () => {
    for (let calm = 0; calm < 3; await new Promise(requestAnimationFrame))
      calm = document.querySelector('h1, [role=alert]') && !document.querySelector('[aria-busy=true]') ? calm + 1 : 0;
  });
}

/** Runs axe in the light theme, and its check of contrast in the dark. */
export async function seriousViolations(page) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })(); 0`);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'] });
    document.documentElement.dataset.theme = 'dark';
    violations.push(...(await window.axe.run({ runOnly: ['color-contrast'], resultTypes: ['violations'] })).violations);
    document.documentElement.dataset.theme = 'light';
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
}
