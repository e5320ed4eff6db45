import { describe, expect, it } from 'vitest';
import { CRITERION_IDS, PAPER_CRITERIA } from '../../allocation/criteria';
import { mixedTeams } from '../../bench/teams';
import { seededRandom } from '../../link-simulation/random';
import { planObject } from '../../presentation/plan-json';
import { routeWords } from '../../presentation/planned-routes';
import { remedyLabel } from '../../presentation/remedies';
import { workingPart } from '../../presentation/rest';
import { comparisonVerdict } from '../../presentation/verdict';
import { asStored } from '../../project/automatic';
import { PRESETS } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { withEditedLinks } from '../../project/edits/automatic-links';
import { removeItems, selectionIn } from '../../project/edits/remove';
import { updateDevices, updateLinks } from '../../project/edits/update';
import { readProject, writeProject } from '../../project/file';
import { withValue } from '../../project/projects.testkit';
import { propose } from '../../service/proposal';
import { findRemedies } from '../advice/remedies';
import { at } from '../design/design.testkit';
import { energyUsesW } from '../energy';
import { failuresOf } from '../failures';
import { Planner } from '../plan';
import { Work } from '../work';
import { RADIO, solved, squad, TALK } from './talk.testkit';

const RATE_BPS = 24_000;
const expectClose = (value, expected, part = 1e-9) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(part * Math.abs(expected));
const { scheme, maxRounds, maxLoss } = squad([0, 1]).linkDefaults;
const SETTINGS = { scheme, maxRounds, maxLoss };
const linksOf = (planned, criterion = 'mpee') => planned.under(criterion).solved.links;

describe('a talk group', () => {
  /** A link between two other radios competes for the band. */
  function besideRival(project, subcarriers) {
    const rivals = [0, 200].map((eastM, i) => ({ id: `r${i}`, type: 'handheld', ...at(eastM, 5000) }));
    return {
      ...project,
      band: { ...project.band, bandwidthHz: 3e5, subcarriers },
      devices: [...project.devices, ...rivals],
      links: [{ id: 'rival', from: 'r0', to: 'r1', ...SETTINGS, minGoodputBps: 5e4 }, ...project.links],
    };
  }

  it.each([undefined, 40])(
    'has the optimum of its one equivalent link, with %s subcarriers',
    (subcarriers) => {
      const group = besideRival(squad([0, 60, 130, 420]), subcarriers);
      const equivalent = besideRival(
        squad([0, 420], {
          groups: undefined,
          flows: undefined,
          deviceTypes: [RADIO, { ...RADIO, id: 'three', rxCircuitW: 3 * RADIO.rxCircuitW }],
          devices: [
            { id: 'a', type: 'handheld', ...at(0) },
            { id: 'd', type: 'three', ...at(420) },
          ],
          links: [
            { id: 'g', from: 'a', to: 'd', ...SETTINGS, minGoodputBps: RATE_BPS, offeredBps: 0.2 * RATE_BPS },
          ],
        }),
        subcarriers,
      );
      const [own, other] = [group, equivalent].map((project) => solved(project, PAPER_CRITERIA));
      expect(planObject(own.project, own.plan).results[0].links.map(({ id }) => id)).toEqual(['rival', 'g']);
      for (const criterion of PAPER_CRITERIA) {
        expect(own.under(criterion).status).toBe(other.under(criterion).status);
        expectClose(own.under(criterion).solved.objective, other.under(criterion).solved.objective);
        for (const figure of ['share', 'txPowerW', 'goodputBps', 'powerW'])
          expectClose(linksOf(own, criterion)[figure][1], linksOf(other, criterion)[figure][1], 1e-7);
      }
    },
  );

  it('has the longest life that Ipopt finds', () => {
    // From `ipopt-network-peer.cpp`, at a tolerance of 1e-8.
    const livesS = [
      92162.5219, 193429.727, 479172.43, 432826.452, 126225.304, 94931.0456, 374918.199, 83010.7919,
    ];
    livesS.forEach((lifeS, i) => {
      const { status, solved: own } = solved(mixedTeams(seededRandom(i + 1)), ['mlt']).under('mlt');
      expect(status).toBe('optimal');
      expectClose(own.objective, lifeS, 1e-6);
    });
  });

  it('lasts no shorter under MLT than under any other criterion, in whole subcarriers too', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const teams = mixedTeams(seededRandom(seed));
      const planned = solved({ ...teams, band: { ...teams.band, subcarriers: 200 } }, CRITERION_IDS);
      const lives = planned.plan.results.map((result) => result.solved.battery.steady.firstEmptyS);
      expect(lives.at(-1)).toBeGreaterThanOrEqual(Math.max(...lives.slice(0, 3)) * (1 - 1e-9));
      expect(planned.under('mlt').solved.gap).toBeLessThan(0.05);
    }
  });

  it('has each member send for its own offer, and receive for the others’', () => {
    const project = squad([0, 100, 300], {
      deviceTypes: [
        RADIO,
        { ...RADIO, id: 'weak', maxPowerDbm: 20, amplifierEfficiency: 0.2, txCircuitW: 1 },
      ],
      flows: [
        { id: 'a', from: 'a', group: 'g', ...TALK, activity: 0.1 },
        { id: 'b', from: 'b', group: 'g', ...TALK, activity: 0.3 },
      ],
    });
    const planned = solved(withValue(project, 'devices.1.type', 'weak'), ['mgo']);
    const result = planned.under('mgo').solved;
    const [{ txPowerW, goodputBps, powerW }, { steady, drain }] = [result.links, result.battery];
    const [p, airtime] = [txPowerW[0], RATE_BPS / goodputBps[0]];
    expectClose(p, 0.1);
    expectClose(powerW[0], p / 0.2 + 1 + 2 * 0.4);
    const drawsW = [0.1 * (p / 0.4 + 0.5) + 0.3 * 0.4, 0.3 * (p / 0.2 + 1) + 0.1 * 0.4, 0.4 * 0.4];
    const uses = Object.values(energyUsesW(planned.project, planned.plan, result));
    drawsW.forEach((watts, i) => {
      expectClose(steady.powerW[i], RADIO.idleW + airtime * watts);
      expectClose(
        uses.reduce((sum, use) => sum + use[i], 0),
        steady.powerW[i],
      );
    });
    // Without pause, the talkers keep their parts of the time, and the link stops with the first battery.
    expectClose(drain.timeS[0], planned.plan.fleet.energyJ[1] / (RADIO.idleW + drawsW[1] / 0.4));
  });

  it('needs its highest rate, or all that is offered if that is more', () => {
    const leastBps = (activity) => {
      const project = squad([0, 50, 100]);
      const flows = project.flows.map((flow) => ({ ...flow, activity }));
      return solved({ ...project, flows }).plan.neededBps[0];
    };
    expect([leastBps(0.1), leastBps(0.5)]).toEqual([RATE_BPS, 1.5 * RATE_BPS]);
  });

  it('takes the weakest pair of a talker and another member, with the listener’s noise figure and measured losses', () => {
    const oneTalker = squad([0, -300, 200], { flows: [{ id: 'a', from: 'a', group: 'g', ...TALK }] });
    const endsOf = (project) => solved(project).project.links.at(-1);
    expect(endsOf(oneTalker)).toMatchObject({ from: 'a', to: 'b' });
    const deaf = { ...oneTalker, deviceTypes: [RADIO, { ...RADIO, id: 'deaf', noiseFigureDb: 15 }] };
    expect(endsOf(withValue(deaf, 'devices.2.type', 'deaf'))).toMatchObject({ from: 'a', to: 'c' });
    const links = [{ id: 'wall', from: 'c', to: 'a', ...SETTINGS, pathLossDb: 125 }];
    expect(solved({ ...oneTalker, links }).plan.pathLossDb).toEqual(Float64Array.of(125));
  });

  it('stays out of the pools, and carries no other flow', () => {
    const project = squad([0, 100]);
    const link = { id: 'own', from: 'a', to: 'b', ...SETTINGS, minGoodputBps: 1e4 };
    expect([...linksOf(solved({ ...project, links: [link] }, ['mgo']), 'mgo').txPowerW]).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(1, 9),
    ]);
    const flows = [...project.flows, ...['ab', 'ba'].map((id) => ({ id, from: id[0], to: id[1], ...TALK }))];
    expect(solved({ ...project, flows }).plan.shortfall.unrouted).toEqual(['ab', 'ba']);
  });

  it('is two links through a repeater, which sends all that the members offer', () => {
    const project = squad([-500, 450, 480]);
    const devices = [...project.devices, { id: 'r', type: 'handheld', ...at(0) }];
    const planned = solved(withValue({ ...project, devices }, 'groups.0.repeater', 'r'));
    expect(planned.project.links).toMatchObject([
      { id: 'g:up', from: 'a', to: 'r' },
      { id: 'g:down', from: 'r', to: 'a' },
    ]);
    expect(routeWords(planned)('b')).toBe('b → r → Squad');
    const { links, battery, flows } = planned.under('mpee').solved;
    const [up, down] = [0, 1].map((k) => (0.05 * RATE_BPS) / links.goodputBps[k]);
    const sendingW = (k) => links.txPowerW[k] / 0.4 + 0.5;
    expectClose(battery.steady.powerW[0], RADIO.idleW + up * sendingW(0) + 2 * down * 0.4);
    expectClose(battery.steady.powerW[3], RADIO.idleW + 3 * up * 0.4 + 3 * down * sendingW(1));
    expectClose(flows.delayS[1], 480 / links.goodputBps[0] + 480 / links.goodputBps[1]);
    expect(failuresOf(planned.project).weakPoints).toEqual([{ id: 'r', cutsOff: ['a', 'b', 'c'] }]);
    const silent = solved(updateDevices(asStored(planned.project), ['r'], () => ({ enabled: false })));
    expect(comparisonVerdict(silent.project, silent.plan)).toContain('a, b and c have no one to talk to');
  });

  it('follows a drag, also where another pair becomes the weakest', () => {
    const planner = new Planner();
    const { project } = solved(squad([0, 100, 200]));
    planner.plan(project, ['mpee']);
    const moved = updateDevices(project, ['b'], () => at(-300));
    expect(planner.plan(moved, ['mpee'], true).distanceM[0]).toBeCloseTo(500, 1);
  });
});

describe('a member who is out of reach', () => {
  const stray = squad([0, 60, 9000, 120]);

  it('is named, and the rest go on as a group without that member', () => {
    const planned = solved(stray);
    expect(planned.plan.shortfall.outOfReach).toMatchObject([{ id: 'g', members: ['c'] }]);
    expect(comparisonVerdict(planned.project, planned.plan)).toMatch(
      /^c is out of reach of Squad: the weakest path lacks [\d.]+ dB\.$/,
    );
    expect(planned.plan.rest.without).toEqual({
      flows: ['c'],
      links: [],
      members: [{ group: 'g', id: 'c' }],
    });
    expect(planned.rest.project.links[0]).toMatchObject({ from: 'a', to: 'd' });
    expect(workingPart(planned).plan.leftOut.sentence).toContain('the member c of Squad');
    const three = solved(squad([0, 60, 120]));
    expectClose(linksOf(planned.rest).txPowerW[0], linksOf(three).txPowerW[0]);
    // Each message gets to two of the three others.
    expectClose(1 - planned.rest.under('mpee').solved.flows.loss[0], (2 / 3) * (1 - linksOf(three).loss[0]));
  });

  it('is named even if it only listens, and is the smaller part of a group that has split', () => {
    const listening = { ...stray, flows: stray.flows.filter(({ from }) => from !== 'c') };
    expect(solved(listening).plan.rest.without).toEqual({
      flows: [],
      links: [],
      members: [{ group: 'g', id: 'c' }],
    });
    expect(solved(squad([9000, 0, 9050, 60, 120])).plan.rest.without.flows).toEqual(['a', 'c']);
    expect(solved(squad([0, 9000])).plan.rest.without.flows).toEqual(['a', 'b']);
  });

  it('gets a repeater, or leaves the group, as a remedy', async () => {
    const project = squad([0, 60, 5000]);
    const relay = { ...PRESETS.find(({ id }) => id === 'relay'), antennaGainDbi: 8 };
    const devices = [...project.devices, { id: 'r', type: 'relay', ...at(2500) }];
    const planned = solved({ ...project, devices, deviceTypes: [RADIO, relay] });
    const remedies = await findRemedies(planned.project, ['mpee']);
    expect(remedies.map(remedyLabel)).toEqual(
      expect.arrayContaining(['Let Squad talk through r as its repeater', 'Take c out of Squad']),
    );
    for (const remedy of remedies) {
      const again = solved(checkProject(remedy.stored));
      expect(remedy.stored.links).toEqual([]);
      expectClose(again.under('mpee').solved.objective, remedy.after.under('mpee').solved.objective);
    }
  });
});

describe('the link of a talk group', () => {
  const stored = squad([0, 100, 200]);
  const shown = solved(stored).project;

  it('is never saved', () => {
    expect(readProject(writeProject(shown))).toMatchObject({ version: 3, links: [], groups: stored.groups });
  });

  it('passes an edit on to its group, and takes the group along when it is deleted', () => {
    const changes = () => ({ maxRounds: 1, pathLossDb: 3 });
    const edited = withEditedLinks(stored, shown, (project) => updateLinks(project, ['g'], changes));
    expect(edited).toMatchObject({ links: [], groups: [{ id: 'g', maxRounds: 1 }] });
    expect(solved(edited).project.links[0].pathLossDb).toBeUndefined();
    const deleted = withEditedLinks(stored, shown, (project) =>
      removeItems(project, selectionIn('links', ['g'])),
    );
    expect([deleted.groups, deleted.flows, deleted.links]).toEqual([undefined, [], []]);
  });

  it('is left alone by Find Routes, whose figures count it', async () => {
    const teams = mixedTeams(seededRandom(3));
    const design = await propose(teams, { kind: 'routes' }, [], new Work());
    expect(design.stored.groups).toEqual(teams.groups);
    expect(design.stored.links.some(({ talk }) => talk)).toBe(false);
    const lifeS = solved(checkProject(design.stored), ['mlt']).under('mlt').solved.objective;
    expectClose(design.json.firstEmptyS, lifeS);
    expect(lifeS).toBeGreaterThanOrEqual(solved(teams, ['mlt']).under('mlt').solved.objective * (1 - 1e-4));
  });
});

describe('a file with a faulty talk group', () => {
  it.each([
    [
      'groups.0.members',
      ['a'],
      'groups[0].members has only one member, and a talk group needs at least two.',
    ],
    ['groups.0.members', ['a', 'z'], 'groups[0].members[1] is "z", but no entry of devices has that id.'],
    ['groups.0.repeater', 'z', 'groups[0].repeater is "z", but no entry of devices has that id.'],
    ['groups.0.scheme', 'z', 'groups[0].scheme is "z", but no entry of schemes has that id.'],
    [
      'flows.0.activity',
      5,
      'flows[0].activity must be a fraction above 0 and up to 1, such as 0.05 for 5%, not 5.',
    ],
  ])('is refused for its %s', (path, value, message) => {
    expect(() => checkProject(withValue(squad([0, 1]), path, value))).toThrow(message);
  });

  it('never comes of deleting a member: a group of two then ends', () => {
    const left = checkProject(removeItems(squad([0, 1]), selectionIn('devices', ['a'])));
    expect([left.groups, left.flows]).toEqual([undefined, []]);
  });
});

describe('a flow that is active for a part of the time', () => {
  it('offers that part of its rate, and its link bears the whole rate', () => {
    const link = { id: 'ab', from: 'a', to: 'b', ...SETTINGS };
    const direct = (flows, own) =>
      squad([0, 900], { groups: undefined, flows, links: [{ ...link, ...own }] });
    const [active, equivalent] = [
      direct([{ id: 'f', from: 'a', to: 'b', ...TALK }]),
      direct(undefined, { minGoodputBps: RATE_BPS, offeredBps: 0.05 * RATE_BPS }),
    ].map((project) => solved(project, ['mpo']).under('mpo').solved);
    expectClose(active.links.goodputBps[0], RATE_BPS, 1e-7);
    expectClose(active.battery.steady.firstEmptyS, equivalent.battery.steady.firstEmptyS);
  });
});

describe('a receiver that is always on', () => {
  it('draws as one radio in a hub of a hundred links', () => {
    const spokes = Array.from({ length: 100 }, (_, i) => ({ id: `s${i}`, type: 'handheld', ...at(50 + i) }));
    const hub = (rxAlwaysOn) =>
      squad([0, 1], {
        groups: undefined,
        flows: undefined,
        deviceTypes: [RADIO, { ...RADIO, id: 'hub', rxAlwaysOn }],
        devices: [{ id: 'hub', type: 'hub', ...at(0) }, ...spokes],
        links: spokes.map(({ id }) => ({ id, from: id, to: 'hub', ...SETTINGS, minGoodputBps: 2e4 })),
      });
    const drawW = (project) => solved(project, ['mpo']).under('mpo').solved.battery.steady.powerW[0];
    expectClose(drawW(hub(true)), RADIO.idleW + 0.4);
    expect(drawW(hub(undefined))).toBeGreaterThan(10);
  });

  it('gives the catalogue’s handheld less than a day', () => {
    const project = squad([0, 60, 120, 180, 240, 300], { deviceTypes: PRESETS });
    const hours = solved(project).under('mpee').solved.battery.steady.firstEmptyS / 3600;
    expect(hours).toBeGreaterThan(12);
    expect(hours).toBeLessThan(24);
  });
});
