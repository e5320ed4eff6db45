import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { cli, test } from '../support/files';

const read = (path) => readFileSync(path, 'utf8');
const prose = (path) => read(path).replace(/```[^]*?```/g, '');
const pages = [
  ...['README.md', 'CONTRIBUTING.md'].map((name) => join(ROOT, name)),
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(ROOT, 'docs', name)),
];

/** As GitHub makes them. */
const anchorsIn = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksIn = (page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    page,
    target: file ? resolve(dirname(page), file) : page,
    anchor,
  }));

test('every link in the manual and the methods leads to its file and heading', () => {
  const links = pages.flatMap(linksIn);
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    broken.map(({ page, target, anchor }) => `${relative(ROOT, page)}: ${relative(ROOT, target)}#${anchor}`),
  ).toEqual([]);
});

test('the README and Contributing lead to every page', () => {
  const listed = new Set(
    pages
      .slice(0, 2)
      .flatMap(linksIn)
      .map(({ target }) => target),
  );
  expect(pages.slice(1).filter((page) => !listed.has(page))).toEqual([]);
});

test('the README’s comparison is what its command prints', () => {
  const readme = read(pages[0]);
  const [command, file, ...flags] = /d2d-planner\.cjs (.*)/.exec(readme)[1].split(' ');
  const printed = cli(command, join(ROOT, file), ...flags)
    .stdout.split('\n')
    .map((line) => line.split(/ {2,}/));
  const rows = [...readme.matchAll(/^\| ((?:First|Total) .*) \|$/gm)]
    .map(([, row]) => row.split(' | '))
    .filter(({ length }) => length === 4);
  expect(rows).toHaveLength(3);
  for (const row of rows) expect(printed).toContainEqual(row);
});
