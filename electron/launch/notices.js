import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './setup.js';

const HEADING = `D2D Planner holds code and data from the packages below, each under its own licence.
The desktop program also holds Electron and Chromium, whose licences are in files beside it.`;

/**
 * The folder of the package that a file comes from. Some packages carry bare copies of others, which are also installed.
 * @param {string} file
 */
function packageOf(file) {
  const [folder, name] = /^[^\0]*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/')) ?? [];
  if (!folder) return [];
  return resolve(
    ROOT,
    existsSync(resolve(ROOT, folder, 'package.json')) ? folder : join('node_modules', name),
  );
}

/** @param {string} folder of a package */
function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, and states no licence.`);
  if (texts.length === 0)
    texts.push(
      `${author ? `By ${author.name ?? author}. ` : ''}The licence text is with its source, at ${repository?.url ?? repository ?? `https://www.npmjs.com/package/${name}`}`,
    );
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/**
 * The licences of the packages that these bundled files come from.
 * @param {Iterable<string>} files
 */
export function notices(files) {
  const entries = [...new Set([...files].flatMap(packageOf))].map(noticeOf);
  return `${[HEADING, ...new Set(entries.sort())].join(`\n\n${'-'.repeat(80)}\n`)}\n`;
}
