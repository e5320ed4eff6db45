import { expect, it } from 'vitest';
import { CRITERIA, CRITERION_IDS } from '../../allocation/criteria';
import { checkProject } from '../../project/check';
import { availableSchemes, setScheme } from '../../project/edits/update';
import { example, line } from '../../project/projects.testkit';
import { plan } from '../plan';
import { channelOf } from '../band/scheme-choices';
import { chooseSchemes } from './choose-schemes';

const objectiveOf = (project, criterion) => plan(project, [criterion]).results[0].solved?.objective;
const choicesIn = (project) => availableSchemes(project).filter((scheme) => channelOf(scheme) === 'fast');

it('gives the paper’s example 2.08 times its efficiency, and 1.18 times that of the best single scheme', async () => {
  const project = example('paper');
  const chosen = await chooseSchemes(project, 'mpee');
  const after = objectiveOf(checkProject(chosen.project), 'mpee');
  const ids = project.links.map(({ id }) => id);
  const single = Math.max(
    ...choicesIn(project).map((scheme) => objectiveOf(setScheme(project, ids, scheme), 'mpee') ?? 0),
  );
  expect(chosen.objectives.after).toBe(after);
  expect(after / objectiveOf(project, 'mpee')).toBeGreaterThanOrEqual(2.08);
  expect(after / single).toBeGreaterThanOrEqual(1.18);
});

it.each(CRITERION_IDS)('leaves no link that would gain by another scheme under %s', async (criterion) => {
  const {
    project,
    objectives: { after },
  } = await chooseSchemes(example('paper'), criterion);
  const sign = CRITERIA[criterion].sense === 'max' ? 1 : -1;
  for (const { id } of project.links)
    for (const scheme of choicesIn(project)) {
      const other = objectiveOf(setScheme(project, [id], scheme), criterion) ?? after;
      expect((other / after) ** sign).toBeLessThan(1 + 3e-5);
    }
});

it('keeps to the schemes that both radios have, and to locked links', async () => {
  const base = line([0, 100, 300], ['ab', 'bc']);
  const [first, second] = choicesIn(base)
    .slice(-2)
    .map(({ id }) => id);
  const [phone] = base.deviceTypes;
  const project = {
    ...base,
    deviceTypes: [
      { ...phone, schemes: [first, second] },
      { ...phone, id: 'other', schemes: [first] },
    ],
    devices: base.devices.map((device) => (device.id === 'b' ? { ...device, type: 'other' } : device)),
    links: [base.links[0], { ...base.links[1], locked: true }],
  };
  const { links } = (await chooseSchemes(project, 'mpee')).project;
  expect(links.map(({ scheme }) => scheme)).toEqual([first, base.links[1].scheme]);
  await expect(
    chooseSchemes({ ...base, deviceTypes: [{ ...phone, schemes: ['nope'] }] }, 'mpee'),
  ).rejects.toThrow('"nope"');
  await expect(chooseSchemes(example('vineyard'), 'mpee')).rejects.toThrow('Packet radios');
});
