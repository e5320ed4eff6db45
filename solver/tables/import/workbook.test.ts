import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { CRITERION_IDS } from '../../allocation/criteria';
import { plan } from '../../planning/plan';
import { withoutResults } from '../../planning/stored-results';
import { addAlternative } from '../../project/edits/alternatives';
import { readProject, withVersion } from '../../project/file';
import { newProject } from '../../project/new-project';
import { example, line, relayed, withValue } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { importInto } from './import.testkit';
import { edited, exported, reopened, sheetsOf } from './workbook.testkit';

const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url));
const inputsOf = (project) => withVersion(withoutResults(project));
const livesOf = (project) =>
  plan(project, CRITERION_IDS).results.map(({ status, solved }) => [
    status,
    solved?.battery.steady.lifetimeS,
  ]);

const FOLDERS = [
  new URL('../../../assets/examples/', import.meta.url),
  new URL('../../project/fixtures/', import.meta.url),
  new URL('./fixtures/plans/', import.meta.url),
];
const STORED = FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => [name, new URL(name, folder)]));

describe('the workbook gives the same plan back', () => {
  it.each(STORED)('for %s, also once a spreadsheet has saved it', async (_, url) => {
    const project = inputsOf(readProject(readFileSync(url)));
    for (const bytes of [await exported(project), await edited(project, () => {})]) {
      const back = await reopened(bytes);
      expect(back.project).toEqual(project);
      expect([back.reasons, back.leftOut, back.notes]).toEqual([[], [], []]);
      expect(back.said).toMatch(/No device, link or flow was changed in its sheets\.$/);
    }
    expect(livesOf((await reopened(await exported(project))).project)).toEqual(livesOf(project));
  });

  it('with locks, an edited radio, alternatives, fields that it does not know, and a survey of many cells', async () => {
    const random = seededRandom(3);
    const points = Array.from({ length: 5000 }, () => [random(), random(), 0, 0, -20 - 100 * random()]);
    const project = inputsOf(
      Object.entries({
        'radios.0.rxMa': 9.25,
        'links.0.locked': true,
        'links.1.owner': { club: 'North' },
        'flows.0.locked': true,
        survey: { name: 'Walk', points },
      }).reduce((own, [path, value]) => withValue(own, path, value), addAlternative(example('solar-chain'))),
    );
    const bytes = await exported(project);
    const lengths = (await sheetsOf(bytes)).Plan.map(([cell]) => cell.length);
    expect(lengths.length).toBeGreaterThan(5);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(32_767);
    expect((await reopened(bytes)).project).toEqual(project);
    expect(strFromU8(unzipSync(bytes)['xl/workbook.xml'])).toContain('name="Plan" state="hidden"');
  });

  it.each([
    '_x0041_',
    '_x005F_x0041_',
    '_x0041_x0042_',
    ' padded ',
    'a\r\nb',
    'bell\u0007',
    '',
    'b',
    'x'.repeat(40_000),
  ])('with the odd name %#', async (name) => {
    const project = inputsOf(withValue(relayed(), 'devices.0.name', name));
    const bytes = await exported(project);
    expect((await reopened(bytes)).project).toEqual(project);
    expect((await sheetsOf(bytes)).Devices[0].name?.length ?? 0).toBeLessThanOrEqual(32_767);
  });

  it('without any device', async () => {
    const project = withValue(newProject('Empty'), 'band.bandwidthHz', 2e6);
    expect((await reopened(await exported(project))).project).toEqual(project);
  });

  it('after LibreOffice has saved it', async () => {
    const project = readProject(readFileSync(new URL('version-2-ground.d2d', FOLDERS[1])));
    expect((await reopened(fixture('saved-by-libreoffice.xlsx'))).project).toEqual(inputsOf(project));
  });
});

describe('its sheets', () => {
  it('give lives in days, and ends by name where a name means one device', async () => {
    const names = ['_x0041_', 'Twin', 'Twin'];
    const project = names.reduce((own, name, i) => withValue(own, `devices.${i}.name`, name), relayed());
    const { Comparison, Devices, Links, Flows } = await sheetsOf(await exported(project));
    expect(Devices[0]['mpo.lifetimeDays'] * 86_400).toBeCloseTo(Devices[0]['mpo.lifetimeS'], 6);
    const figure = (label) => Comparison.find(([own]) => own === label)[2];
    expect(figure('First battery empty, in days') * 86_400).toBeCloseTo(figure('First battery empty'), 6);
    expect([Devices[0].name, Links[0].from, Links[0].to, Flows[0].from]).toEqual([
      '_x0041_',
      '_x0041_',
      'b',
      '_x0041_',
    ]);
  });
});

describe('where the plan does not come along, the preview says so', () => {
  it('into an open project, which takes an edited radio beside its own', async () => {
    const mesh = withValue(addAlternative(example('solar-chain')), 'radios.0.rxMa', 9.25);
    const open = example('vineyard');
    const { project, said } = await reopened(await exported(mesh), open);
    expect([project.band, project.propagation]).toEqual([open.band, open.propagation]);
    expect(project.radios.map(({ rxMa }) => rxMa)).toEqual([open.radios[0].rxMa, 9.25]);
    expect(said).toMatch(
      /not imported:\nIts band: EU P.*The project has EU M[^]*Its climate[^]*Its 1 other alternative/,
    );
  });

  it.each(['csv', 'kml', 'geojson'])('in %s', async (format) => {
    const { accounts } = await importInto(
      example('vineyard'),
      await exported(example('solar-chain'), format),
    );
    expect(accounts[0].lead).toMatch(/Lives may differ.*band, path loss model/);
    expect(accounts[0].points.join('\n')).toMatch(
      /^Band: EU M.*1%.*\nPath loss: .*\nRadios: .*catalogue.*\nClimate: No monthly sun/,
    );
  });

  it('once the hidden sheet is damaged or gone', async () => {
    const project = withValue(line([0, 300], ['ab']), 'band.bandwidthHz', 1e6);
    const damaged = await reopened(
      await edited(project, ({ Plan }) => (Plan[2][0] = Plan[2][0].replace('H', 'G'))),
    );
    expect(damaged.notes).toEqual([
      'plan.xlsx: Its copy of the plan has been changed or cut short, and was left out.',
    ]);
    for (const { said, pairs } of [
      damaged,
      await reopened(await edited(project, (sheets) => delete sheets.Plan)),
    ])
      expect([pairs, said]).toEqual([['a>b'], expect.stringContaining('Band: 5.00 MHz')]);
  });

  it.each(['5cef935', '05dae14'])('in a workbook of release %s', async (release) => {
    const { devices, links } = readProject(readFileSync(new URL('rescue-team-1.d2d', FOLDERS[1])));
    const { project, said, reasons } = await reopened(fixture(`release-${release}.xlsx`));
    expect([project.devices, project.links, reasons]).toEqual([devices, links, []]);
    expect(said).toContain('Lives may differ');
  });
});

it('the rows of the comparison keep the headings that an earlier release exported', async () => {
  const headingsOf = async (bytes) =>
    (await sheetsOf(bytes)).Comparison.filter(([, unit]) => unit).map(([heading]) => heading);
  const released = await headingsOf(new Uint8Array(fixture('release-05dae14.xlsx')));
  expect(released).toContain('Median life');
  // Later releases have no such figures.
  const kept = released.filter((heading) => !['First link stops', 'Total goodput'].includes(heading));
  expect(await headingsOf(await exported(example('rescue-team')))).toEqual(expect.arrayContaining(kept));
});
