import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { _electron, expect } from '@playwright/test';
import { ELECTRON_FLAGS, findElectron } from '../../electron/launch/find-electron.js';
import { ROOT } from '../../electron/launch/setup.js';
import { test as base } from './files';
import { Planner } from './planner';

/** Whatever a test does, no name but loopback's resolves. */
const LOOPBACK_ONLY = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** Under Xvfb there is no GPU, and a process to stand in for one only costs time. */
const NO_GPU = ['--disable-gpu', '--in-process-gpu'];

export const flagsFor = (profile) => [...ELECTRON_FLAGS, ...LOOPBACK_ONLY, `--user-data-dir=${profile}`];
export const argumentsFor = (profile) => [...flagsFor(profile), ROOT];

/** The planner in real Electron. Only the system's file dialogs are stood in for. */
export class Desktop extends Planner {
  #app;
  /** Whether other tests get this program afterwards. */
  shared = false;

  static async launch(profile, args = [], env = {}) {
    const app = await _electron.launch({
      executablePath: findElectron().path,
      args: [...argumentsFor(profile), ...args],
      env: { ...process.env, ...env },
    });
    const desktop = new Desktop(await app.firstWindow());
    desktop.#app = app;
    desktop.profile = profile;
    desktop.process = app.process();
    desktop.exited = once(desktop.process, 'exit');
    await desktop.settled();
    desktop.atStart = await desktop.window((window) => [window.getTitle(), window.getBounds()]);
    return desktop;
  }

  /** The main process. */
  get app() {
    if (this.shared) throw new Error('A test that reaches into the main process needs the option ALONE.');
    return this.#app;
  }

  get running() {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  /** Leaves the page, which ends its threads, and loads it again. Returns whether it is then as at its first start. */
  async reset() {
    const { page } = this;
    const home = page.url();
    const [title, bounds] = this.atStart;
    await page.goto(`${home}nothing`);
    await page.evaluate(() => localStorage.clear());
    await page.emulateMedia({ colorScheme: null });
    await page.mouse.move(0, 0);
    await this.clipboard('');
    await this.willPick();
    rmSync(join(this.profile, 'recovery'), { recursive: true, force: true, maxRetries: 5 });
    this.problems.length = 0;
    await this.window((window, first) => window.setBounds(first), bounds);
    await page.goto(home);
    await this.settled();
    return (await this.title()) === title && (await this.dialog.count()) === 0;
  }

  /** Runs `work` on the window, in the main process. */
  async window(work, argument) {
    return (await this.#app.browserWindow(this.page)).evaluate(work, argument);
  }

  title() {
    return this.window((window) => window.getTitle());
  }

  async resize(width, height) {
    await this.window((window, size) => window.setBounds({ x: 0, y: 0, ...size }), { width, height });
    await this.page.waitForFunction((wide) => Math.abs(innerWidth - wide) < 20, width);
  }

  /** Picks an entry of the native menu by its label. */
  async menu(label) {
    await this.takesCommands();
    await this.menuAtOnce(label);
  }

  /** Goes through the main process alone, for a page that Playwright has lost. */
  async menuAtOnce(label) {
    await expect
      .poll(() =>
        this.#app.evaluate(({ Menu }, wanted) => {
          const all = (menu) => menu.items.flatMap((item) => (item.submenu ? all(item.submenu) : [item]));
          const item = all(Menu.getApplicationMenu()).find(
            (entry) => entry.label === wanted && entry.enabled,
          );
          item?.click();
          return Boolean(item);
        }, label),
      )
      .toBe(true);
  }

  /** Has the user answer the file dialogs with these paths, or cancel them if there are none. */
  willPick(...paths) {
    return this.#app.evaluate(({ dialog }, filePaths) => {
      const canceled = filePaths.length === 0;
      dialog.showOpenDialog = async () => ({ canceled, filePaths });
      dialog.showSaveDialog = async () => ({ canceled, filePath: filePaths[0] });
    }, paths);
  }

  /** Has the user press this button in the system's message boxes. What it returns gives their messages so far. */
  async willAnswer(button) {
    const messages = await this.#app.evaluateHandle(({ dialog }, label) => {
      const shown = [];
      dialog.showMessageBox = async (_window, { message, buttons }) => {
        shown.push(message);
        return { response: buttons.indexOf(label) };
      };
      return shown;
    }, button);
    return () => messages.jsonValue();
  }

  async showsFile(path) {
    await expect.poll(() => this.title()).toBe(`${path.split(/[\\/]/).at(-1)} – D2D Planner`);
    await this.settled();
  }

  async open(path) {
    await this.willPick(path);
    await this.menu('Open…');
    await this.showsFile(path);
  }

  async saveAs(path) {
    await this.willPick(path);
    await this.menu('Save As…');
    await this.showsFile(path);
  }

  async report(path, ...appendices) {
    await this.willPick(path);
    await this.menu(`Report as ${path.split('.').at(-1).toUpperCase()}…`);
    for (const name of appendices) await this.dialog.getByLabel(name).check();
    await this.button('Save…').click();
    await expect(this.page.getByRole('region', { name: 'Notices' })).toContainText(basename(path), {
      timeout: 30_000,
    });
    return readFileSync(path);
  }

  async create(start = 'Phones') {
    await this.menu('New…');
    await this.choose(start);
    await this.button('Create').click();
  }

  async startEmpty(start) {
    await this.create(start);
    await expect(this.status).toContainText('0 devices');
  }

  clipboard(text) {
    return this.#app.evaluate(
      ({ clipboard }, given) => (given === undefined ? clipboard.readText() : clipboard.writeText(given)),
      text,
    );
  }

  /** Ends the main process's worker threads, the next time that each is given such a job. */
  killWorkers(count = 1, job = 'plan') {
    return this.app.evaluate(
      (_electron, [left, name]) => {
        const { prototype } = process.getBuiltinModule('worker_threads').Worker;
        const { postMessage } = prototype;
        globalThis.workersKilled = 0;
        prototype.postMessage = function (message) {
          if (globalThis.workersKilled >= left || message.name !== name)
            return postMessage.call(this, message);
          globalThis.workersKilled++;
          void this.terminate();
        };
      },
      [count, job],
    );
  }

  closeWindow() {
    return this.window((window) => void setTimeout(() => window.close()));
  }

  async quit() {
    await this.closeWindow();
    await this.exited;
  }

  /** Presses a button that ends the program. The page would be gone before an ordinary click had returned. */
  async quitsWith(choice) {
    await this.button(choice).evaluate((button) => void setTimeout(() => button.click()));
    await this.exited;
  }

  /** As a power cut would. */
  async kill() {
    if (!this.running) return;
    // Playwright starts Electron under a shell on Windows, and elsewhere in a process group of its own.
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(this.process.pid), '/T', '/F']);
    else process.kill(-this.process.pid, 'SIGKILL');
    await this.exited;
  }
}

/** The option of a test that changes the main process, reads the profile or starts the program again. */
export const ALONE = { tag: '@alone' };

export const test = base.extend({
  /** The program that a worker's tests share, since a start costs more than most tests. */
  program: [
    async ({ display: _display }, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'd2d-test-'));
      let desktop;
      await use(async () => {
        if (desktop?.running && (await desktop.reset())) return desktop;
        await desktop?.kill();
        desktop = await Desktop.launch(mkdtempSync(join(folder, 'profile')), NO_GPU);
        desktop.shared = true;
        return desktop;
      });
      await desktop?.kill();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
    { scope: 'worker' },
  ],
  /** Starts the program. Launches within one test share their settings. The benchmark starts it as a user would. */
  launch: async ({ file }, use, { project }) => {
    const [started, flags] = [[], project.name === 'bench' ? [] : NO_GPU];
    await use(async (args = [], env) => {
      started.push(await Desktop.launch(file('profile'), [...flags, ...args], env));
      return started.at(-1);
    });
    for (const desktop of started) await desktop.kill();
    expect(started.flatMap(({ problems }) => problems)).toEqual([]);
  },
  planner: async ({ launch, program }, use, { tags }) => {
    const planner = await (tags.includes(ALONE.tag) ? launch() : program());
    await use(planner);
    expect(planner.problems).toEqual([]);
  },
});
