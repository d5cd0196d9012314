import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '#test/browser.ts';

const execute = promisify(execFile);
const NOBODY = 65_534;
const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
const scratch = mkdtempSync(join(tmpdir(), 'skidpad-package-'));
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_|XDG_|SKIDPAD_|DATABASE_URL|TEMPORAL_)/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  HOME: scratch,
  PATH: process.env.PATH.replaceAll(/[^:]*node_modules[^:]*:/g, ''),
};

const SCRIPT = `
import { defineModel, output, quantity } from 'skidpad';
import { SkidpadClient } from 'skidpad/client';
import { findModel } from 'skidpad/solver';

const own = defineModel({
  name: 'own', version: 1, description: '', source: '', limits: [], presets: {},
  parameters: { x_m: quantity('m', 1, [0, 2], 'Length') },
  outputs: { y_m: output('m', 'Twice the length') },
  // @ts-expect-error A parameter's type follows from its declaration.
  run: ({ x_m }) => ({ outputs: { y_m: 2 * x_m.length } }),
});
const client = new SkidpadClient({ url: 'ADDRESS' });
const { id } = await client.startSweep({ model: findModel('ishigami').name, factors: { x1: { min: 0, max: 1 } }, design: { method: 'sobol', runs: 8 } });
const sweep = await client.waitForSweep(id);
// @ts-expect-error A reply has only its own fields.
console.log(own.name, sweep.succeeded, sweep.absent);
`;

const SOURCES = {
  async tarball() {
    const { stdout } = await execute('npm', ['pack', '--silent', '--pack-destination', scratch]);
    return join(scratch, stdout.trim().split('\n').at(-1));
  },
  async git() {
    await execute('git', ['clone', '--quiet', '--bare', '--no-local', '.', join(scratch, 'skidpad.git')]);
    return `git+file://${scratch}/skidpad.git`;
  },
};

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.for(Object.keys(SOURCES))(
  'installed from %s, by another user than root, it sweeps, validates and serves',
  async (kind, { skip }) => {
    const source = await SOURCES[kind]();
    const cwd = join(scratch, kind);
    mkdirSync(cwd);
    if (user.uid) await execute('chown', ['-R', `${NOBODY}:${NOBODY}`, scratch]);
    const run = async (command, ...args) =>
      (await execute(command, args, { cwd, ...user, env: { ...env, SKIDPAD_HOME: join(cwd, 'home') } })).stdout;
    const skidpad = async (...args) => JSON.parse(await run('node_modules/.bin/skidpad', ...args, '--json'));
    await run('npm', 'install', '--prefix', '.', '--no-audit', source);
    await skidpad('init');
    try {
      const { url } = await skidpad('up', '--detach', '--port', '0');
      expect(await skidpad('run', 'study.yaml')).toMatchObject({ status: 'completed', succeeded: 128 });
      expect(await skidpad('validate', 'suite.yaml', 'truck-stops')).toMatchObject({ passed: true });

      writeFileSync(join(cwd, 'script.mts'), SCRIPT.replace('ADDRESS', url));
      await execute(
        resolve('node_modules/.bin/tsc'),
        ['--strict', '--skipLibCheck', '--module', 'nodenext', 'script.mts'],
        { cwd },
      );
      expect(await run('node', 'script.mjs')).toBe('own 8 undefined\n');

      skip(!chromiumPath, 'The rest needs Chromium');
      const browser = await launchBrowser();
      try {
        const page = await browser.newPage();
        await page.goto(url);
        await page.getByText('My first study').first().waitFor({ timeout: 120_000 });
        await page.route('**/library/*', (route) =>
          route.fulfill({
            contentType: 'text/javascript',
            body: readFileSync(join(cwd, 'node_modules/skidpad/dist/app', new URL(route.request().url()).pathname)),
          }),
        );
        const y =
          await page.evaluate(`import('/library/solver.js').then(({ findModel, resolveParameters, simulate }) => {
        const model = findModel('ishigami');
        return simulate(model, resolveParameters(model, { parameters: { x1: 1, x2: 0, x3: 0 } })).outputs.y;
      })`);
        expect(y).toBeCloseTo(Math.sin(1), 12);
      } finally {
        await browser.close();
      }
    } finally {
      await skidpad('down');
    }
  },
);
