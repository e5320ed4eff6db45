import { describe, expect, it } from 'vitest';
import { plan } from '../../planning/plan';
import { checkProject } from '../../project/check';
import { addAlternative } from '../../project/edits/alternatives';
import { setAccess } from '../../project/edits/equipment';
import { newProject } from '../../project/new-project';
import { example, withValue } from '../../project/projects.testkit';
import { importTables } from '../../tables/import/import-tables';
import { emptyProjectFor, likeliestStart } from '../../tables/new-project';
import { readTables } from '../read-tables';
import { CODECS } from './codecs';

const mesh = withValue(example('solar-chain'), 'links.0.mode', 'long-fast');
const write = (format, project) =>
  CODECS[format].write({ project, plan: plan(project, ['mlt', 'mpo']), criterion: 'mlt' });
const tablesOf = async (format, project) =>
  readTables({ name: `plan.${format}`, bytes: await write(format, project) });
const text = async (format, project) => new TextDecoder().decode(await write(format, project));

it.each(['csv', 'geojson', 'kml'])('packet radios come back from %s', async (format) => {
  const tables = await tablesOf(format, mesh);
  const start = likeliestStart(tables, newProject());
  expect(start.name).toBe('Solar relay mesh');
  const { project, skipped, ignored } = importTables(emptyProjectFor(tables, start.project), tables);
  expect([skipped, ignored]).toEqual([[], []]);
  const { radios, devices, links, flows, deviceTypes } = mesh;
  expect(checkProject(project)).toMatchObject({ radios, devices, links, flows });
  expect(new Set(project.deviceTypes)).toEqual(
    new Set(deviceTypes.map(({ source: _source, ...type }) => type)),
  );
});

it('an export of one kind of plan imports into the other', async () => {
  for (const [from, into] of [
    [mesh, newProject()],
    [example('rescue-team'), mesh],
  ]) {
    const { project, skipped } = importTables(into, await tablesOf('csv', from));
    expect(skipped).toEqual([]);
    expect(checkProject(project).links).toHaveLength(from.links.length + into.links.length);
  }
});

it('a radio of the user’s own is named where another stands in', async () => {
  const own = JSON.parse(JSON.stringify(mesh).replaceAll('sx1262-meshtastic', 'mine'));
  const { project, notes } = importTables(example('vineyard'), await tablesOf('csv', own));
  expect(notes).toContainEqual(expect.stringContaining('The project lacks the radio "mine"'));
  expect(checkProject(project).radios).toHaveLength(1);
});

it('an export gives modes and uses, and nothing of a shared band', async () => {
  const [header] = (await text('csv', mesh)).split('\n');
  expect(header).toMatch(/mlt\.onAir,mlt\.sleepW.*mlt\.mode,mlt\.txPowerDbm/);
  expect(header).not.toMatch(/scheme|batch|amplifier/i);
});

describe('the report', () => {
  it('has the settings, the energy, the winter and the sources', async () => {
    const html = await text('html', mesh);
    for (const part of [
      '<td>Long Fast</td>',
      'Where the energy goes under MLT',
      'For the winter, every Solar RAK4631',
      'flooding are not simulated',
      'HarukiToreda',
    ])
      expect(html).toContain(part);
    expect(html).not.toMatch(/undefined|NaN|Scheme|batch/);
  });

  it('sets alternatives of both kinds side by side, and explains an infeasible plan', async () => {
    const both = await text('html', setAccess(addAlternative(example('vineyard')), 'shared'));
    expect(both).toContain('<th>Airtime used</th><th>Total link capacity</th><th>Band used</th>');
    const far = await text('html', withValue(mesh, 'links.0.extraLossDb', 60));
    expect(far).toMatch(/out of reach[^]*Link budgets at full power/);
    expect(both + far).not.toMatch(/undefined|NaN/);
  });
});
