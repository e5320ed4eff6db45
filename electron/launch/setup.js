// Runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/**
 * Runs a command line that holds nothing from outside, and ends the process if it fails.
 * A shell is what finds `npm.cmd` on Windows.
 * @param {string} commandLine
 */
function run(commandLine) {
  const { status } = spawnSync(commandLine, { cwd: ROOT, stdio: 'inherit', shell: true });
  if (status === 0) return;
  console.error(`"${commandLine}" failed.`);
  process.exit(status ?? 1);
}

/**
 * @param {string} path relative to the root
 * @returns {string[]}
 */
function filesIn(path) {
  return readdirSync(join(ROOT, path), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(path, entry.name)) : [join(path, entry.name)],
  );
}

/**
 * Runs `commandLine` unless it has already succeeded on files with the same content.
 * @param {string} stamp the file that remembers that
 * @param {string[]} files
 * @param {string} commandLine
 */
function runIfChanged(stamp, files, commandLine) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(ROOT, file)));
  const digest = hash.digest('hex');
  const path = join(ROOT, stamp);
  if (existsSync(path) && readFileSync(path, 'utf8') === digest) return;
  console.log(`Running "${commandLine}"…`);
  run(commandLine);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, digest);
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 13) || (major === 20 && minor >= 19)) return;
  console.error(`D2D Planner needs Node.js 22.13 or later, or 20.19. This is ${process.version}.`);
  process.exit(1);
}

/** Installs and builds whatever is missing or out of date. */
export function setUp() {
  checkNode();
  runIfChanged(
    'node_modules/.d2d-installed',
    ['package-lock.json'],
    'npm ci --include=dev --ignore-scripts --loglevel=error',
  );
  const sources = [
    'package.json',
    'package-lock.json',
    ...['solver', 'electron', 'renderer', 'assets', 'docs'].flatMap(filesIn),
  ];
  runIfChanged('dist/.built', sources, 'node electron/launch/build.js');
}
