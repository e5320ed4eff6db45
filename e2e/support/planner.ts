import { expect } from '@playwright/test';
import { PNG } from 'pngjs';

/** The planner's page, as a user works it. Points are pixels from the top left corner of the map. */
export class Planner {
  /** Uncaught errors and complaints in the console. A test fails if there are any. */
  problems = [];

  constructor(page) {
    this.page = page;
    this.map = page.getByRole('application', { name: 'Map' });
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
    this.verdict = page.getByRole('status', { name: 'Verdict' });
    this.status = page.getByRole('contentinfo', { name: 'Status' });
    this.dialog = page.getByRole('dialog');
    this.alert = page.getByRole('alert');
    page.on('pageerror', (error) => this.problems.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && this.problems.push(message.text()));
  }

  /** Waits until the results belong to the project. A mesh's presets take long while other tests share the cores. */
  async settled() {
    await expect(this.status).toHaveAttribute('aria-busy', 'false', { timeout: 45_000 });
  }

  /** The page ignores commands while a dialog is open, and some dialogs close only when a worker has answered. */
  async takesCommands() {
    await expect(this.dialog).toHaveCount(0);
  }

  /** The word alone would not do, since an infeasible plan's status says "rest of the plan: optimal". */
  async isOptimal() {
    await expect(this.status).toContainText(/[A-Z]: optimal/);
  }

  button(name, within = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.inspector.getByLabel(label, { exact: true });
  }

  async set(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async unfold(section) {
    const summary = this.inspector.locator('details:not([open]) > summary', { hasText: section });
    if (await summary.count()) await summary.first().click();
  }

  /** A computed figure in the inspector. */
  readout(label) {
    return this.inspector
      .locator('dl > div', { has: this.page.getByText(label, { exact: true }) })
      .locator('dd')
      .first();
  }

  choose(name) {
    return this.page.getByRole('radio', { name, exact: true }).click();
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  press(keys) {
    return this.page.keyboard.press(keys.replace('Mod', 'ControlOrMeta'));
  }

  async centre() {
    const { width, height } = await this.map.boundingBox();
    return [width / 2, height / 2];
  }

  async point([x, y], steps = 1) {
    const box = await this.map.boundingBox();
    await this.page.mouse.move(box.x + x, box.y + y, { steps });
  }

  async click(point, button = 'left') {
    await this.point(point);
    await this.page.mouse.down({ button });
    await this.page.mouse.up({ button });
  }

  async drag(from, to) {
    await this.point(from);
    await this.page.mouse.down();
    await this.point(to, 6);
    await this.page.mouse.up();
  }

  /** Red, green and blue of what the user sees there. */
  async colourAt([x, y]) {
    const box = await this.map.boundingBox();
    const { data } = PNG.sync.read(
      await this.page.screenshot({ clip: { x: box.x + x, y: box.y + y, width: 1, height: 1 } }),
    );
    return [...data.subarray(0, 3)];
  }

  async holding(key, work) {
    await this.page.keyboard.down(key);
    await work();
    await this.page.keyboard.up(key);
  }

  async goTo(text) {
    await this.takesCommands();
    await this.press('Mod+g');
    await this.page.keyboard.insertText(text);
    await this.press('Enter');
    await expect(this.dialog).toBeHidden();
  }

  async contextMenu(point, label) {
    await this.click(point, 'right');
    await this.page.getByRole('menuitem', { name: label, exact: true }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  async exportChart(title, label) {
    await this.button(`Export ${title}`).click();
    await this.page.getByRole('menuitem', { name: label, exact: true }).click();
  }

  /** As from the file manager. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 200,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
  }

  /** The links, as in '1>2' for Device 1 to Device 2. */
  async pairs() {
    return (await this.rows('Links')).map(({ From, To }) => `${From}>${To}`.replaceAll('Device ', ''));
  }

  /** Places devices at `points`, and links those at each pair of positions in it. */
  async draw(points, pairs = []) {
    await this.choose('Device');
    for (const point of points) await this.click(point);
    await this.choose('Link');
    for (const [from, to] of pairs) await this.drag(points[from], points[to]);
    await this.choose('Select');
    await this.settled();
  }

  /** The rows of the table in a tab, each as an object from heading to text. */
  async rows(tab) {
    await this.tab(tab);
    await this.settled();
    return this.page.getByRole('grid').evaluate((grid) => {
      const [head, ...lines] = [...grid.querySelectorAll('[role=row]')];
      const labels = [...head.querySelectorAll('button')].map((button) =>
        button.firstChild.textContent.replace(/[↑↓]/, '').trim(),
      );
      return lines.map((line) =>
        Object.fromEntries([...line.children].map((cell, i) => [labels[i], cell.textContent.trim()])),
      );
    });
  }

  /** The cells of the comparison, by the label of their row. */
  async comparison() {
    await this.tab('Compare');
    await this.settled();
    return this.page
      .getByRole('table', { name: 'Comparison' })
      .evaluate((table) =>
        Object.fromEntries(
          [...table.tBodies[0].rows].map(({ cells: [label, ...cells] }) => [
            label.textContent,
            cells.map((cell) => cell.textContent),
          ]),
        ),
      );
  }
}
