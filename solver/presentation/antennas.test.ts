import { describe, expect, it } from 'vitest';
import { sensorsAt, withHops } from '../planning/design/design.testkit';
import { findRoutes } from '../planning/design/find-routes';
import { plan } from '../planning/plan';
import { reachOf } from '../planning/reach';
import { placementsAt } from '../project/catalogue/placements';
import { checkProject } from '../project/check';
import { addFragment, fragmentOf, withTypesOf } from '../project/edits/fragment';
import { selectionOf } from '../project/edits/remove';
import { updateDevices, updateDeviceType } from '../project/edits/update';
import { relayed } from '../project/projects.testkit';
import { BEARING, placementPicker, SITE_LOSS } from './antenna-fields';
import { describeFoundRoutes } from './design';
import { linkBudget } from './link-budget';
import { planNotes } from './notes';
import { describeReach } from './reach';
import { describeSideEffects } from './side-effects';
import { requirementsVerdict } from './verdict';

const change = (project, id, changes) => updateDevices(project, [id], () => changes);

/** The sensor s1 lies in a pit due east of the gateway g, whose antenna of 60° points 30° past it. */
function sector() {
  const base = withHops(sensorsAt([[1000]]), [['s1', 'g']]);
  const typed = updateDeviceType(base, base.devices[0].type, { beamDeg: 60, cableLossDb: 2 });
  return change(change(typed, 'g', { bearingDeg: 120 }), 's1', { lossDb: 20 });
}

it('gives the medians of ITU-R P.2109 at the plan’s carrier', () => {
  const entryDb = (hertz) =>
    placementsAt(hertz)
      .slice(1, 3)
      .map(({ lossDb }) => lossDb);
  // At 1 GHz the terms are 12.64, 9.1 and -3 dB, or 28.19, 27.8 and -3 dB. At 10 GHz they are 17.32 and 6.1, or 33.67 and 24.9.
  expect([entryDb(1e9), entryDb(10e9)]).toEqual([
    [14.3, 31],
    [17.7, 34.2],
  ]);
  expect(placementsAt(30e6)[1].source).toMatch(/not valid for this carrier/);
});

describe('the fields', () => {
  const project = sector();
  const [gateway, meter] = project.devices;

  it('take numbers and words, and name what they cannot read', () => {
    const read = (field, texts) => texts.map((text) => Object.values(field.read(text, meter, project))[0]);
    expect(read(SITE_LOSS, ['7.5 dB', 'Basement', 'outdoors', ''])).toEqual([7.5, 25, undefined, undefined]);
    expect(read(BEARING, ['45°', 'wsw', 'South East', ''])).toEqual([45, 247.5, 135, undefined]);
    expect(() => read(SITE_LOSS, ['attic'])).toThrow(/"attic" is neither a loss in dB nor a placement/);
    expect(() => read(BEARING, ['up'])).toThrow(/"up" is neither degrees nor a point of the compass/);
  });

  it('name the placement that a loss stands for, and say that a pit is unverified', () => {
    const { picked, note } = placementPicker(project);
    expect([gateway, meter, { ...meter, lossDb: 3 }].map(picked)).toEqual(['outdoors', 'pit', 'typed']);
    expect(note(meter)).toMatch(/unverified/);
  });
});

describe('an aimed device', () => {
  const project = sector();
  const [gateway, meter] = project.devices;
  const unbeamed = updateDeviceType(project, gateway.type, { beamDeg: undefined });

  it.each([
    ['it is given an omnidirectional type', change(project, 'g', { type: meter.type })],
    ['its type loses its beamwidth', unbeamed],
  ])('loses its bearing with a notice when %s', (_, after) => {
    expect(checkProject(after).devices[0]).not.toHaveProperty('bearingDeg');
    expect(describeSideEffects(project, after).join(' ')).toMatch(
      /now has an omnidirectional antenna, so its bearing was removed/,
    );
  });

  it('is pasted with its bearing and site loss, unless its type has lost its beam since', () => {
    const copied = fragmentOf(project, selectionOf(['g', 's1']));
    const pasted = (into) =>
      checkProject(addFragment(into, withTypesOf(into, copied)))
        .devices.slice(2)
        .map(({ bearingDeg, lossDb }) => [bearingDeg, lossDb]);
    expect(pasted(project)).toEqual([
      [120, undefined],
      [undefined, 20],
    ]);
    expect(pasted(unbeamed)).toEqual([
      [undefined, undefined],
      [undefined, 20],
    ]);
  });

  it('has a reach that says what it counts', () => {
    const [ofGateway, ofMeter] = [gateway, meter].map((device) =>
      describeReach(project, reachOf(project, device)),
    );
    expect(ofGateway).toMatch(/20\.0 dB of site loss\. It applies along the bearing, and falls to .* behind/);
    expect(ofMeter).toMatch(/only in the direction in which .* is aimed/);
  });
});

it('a budget has a line for each of these losses that is not zero, and adds up to the solver’s margin', () => {
  const project = sector();
  const planned = plan(project, ['mpo']);
  const { solved } = planned.results[0];
  const lines = Object.fromEntries(
    linkBudget(project, project.links[0], 0, planned, solved).map(({ key, value }) => [key, value]),
  );
  expect(lines).toMatchObject({ txSite: -20, rxCable: -2, rxAim: expect.closeTo(-3, 2) });
  expect(Object.keys(lines).filter((key) => /Site|Cable|Aim/.test(key))).toHaveLength(3);
  expect(lines.above).toBeCloseTo(solved.packets.marginDb[0], 9);
});

it('a budget on a shared band adds up to the solver’s goodput', () => {
  const typed = updateDeviceType(relayed(), 'node', { beamDeg: 120, cableLossDb: 1 });
  const project = change(change(typed, 'b', { bearingDeg: 60, lossDb: 2 }), 'c', { lossDb: 3 });
  const planned = plan(project, ['mpo']);
  const { solved } = planned.results[0];
  const lines = linkBudget(project, project.links[3], 1, planned, solved);
  expect(lines.filter(({ key }) => /Site|Cable|Aim/.test(key)).map(({ value }) => value.toFixed(2))).toEqual([
    '-1.00',
    '-0.75',
    '-2.00',
    '-3.00',
  ]);
  expect(lines.find(({ key }) => key === 'goodput').value / solved.links.goodputBps[1]).toBeCloseTo(1, 9);
});

it('warns of a directional antenna without a bearing only where its links do not fit into its beam', () => {
  const warns = (northM, changes = {}) => {
    const base = withHops(
      sensorsAt([
        [-1000, 100],
        [-1000, northM],
      ]),
      [
        ['s1', 'g'],
        ['s2', 'g'],
      ],
    );
    const project = change(updateDeviceType(base, base.devices[0].type, { beamDeg: 60 }), 'g', changes);
    const own = { ...project, requirements: { lifeS: 1 } };
    const isWarned = planNotes(own, plan(own, [])).some((note) => note.includes('has no bearing'));
    expect(requirementsVerdict(own, plan(own, ['mpee'])).outcome).toBe(isWarned ? 'unsure' : 'provisional');
    return isWarned;
  };
  expect([warns(-500), warns(-3000), warns(-3000, { bearingDeg: 250 })]).toEqual([false, true, false]);
});

it('warns where the EIRP limit holds a gateway’s acknowledgements below the sensitivity', () => {
  const warns = (antennaGainDbi, maxRounds) => {
    const base = withHops(sensorsAt([[3000]]), [['s1', 'g']]);
    const project = {
      ...updateDeviceType(base, base.devices[0].type, { antennaGainDbi }),
      band: { ...base.band, maxEirpDbm: 16 },
      links: base.links.map((link) => ({ ...link, maxRounds, pathLossDb: 130 + antennaGainDbi })),
    };
    return planNotes(project, plan(project, ['mlt'])).some((note) => note.includes('acknowledgements'));
  };
  expect([warns(0, 3), warns(20, 3), warns(20, 1)]).toEqual([false, true, false]);
});

it('a design says that its figures take an antenna without a bearing as aimed at every peer', async () => {
  const base = sensorsAt([[1000], [-1000]]);
  const project = updateDeviceType(base, base.devices[0].type, { beamDeg: 60 });
  expect(describeFoundRoutes(await findRoutes(project)).problems.join()).toContain('has no bearing');
});

it('a sensor without a link has its reach to the gateway that it sends to', () => {
  const lone = sensorsAt([[1000]]);
  const linked = withHops(lone, [['s1', 'g']]);
  const [without, withLink] = [lone, linked].map((project) => reachOf(project, project.devices[1]));
  expect([without.to, without.distanceM]).toEqual([withLink.to, withLink.distanceM]);
});
