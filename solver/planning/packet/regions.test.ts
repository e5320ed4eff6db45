import { expect, it } from 'vitest';
import { COMPARED_IDS } from '../../allocation/criteria';
import { seededRandom } from '../../link-simulation/random';
import { describeShortfall } from '../../presentation/shortfall';
import { checkProject } from '../../project/check';
import { activeFlows, flowRoute } from '../flows';
import { withRest } from '../rest';
import { activeDevices, activeLinks, Planned } from '../results';
import { lorawanPlan, solved } from './lorawan.testkit';
import { loraAirS, loraMode, REGION_TABLES } from './region-tables.testkit';
import { overDutySenders } from './warnings';

const PLANS = 8 * Number(process.env.D2D_FUZZ ?? 1);

/** Its radio has every spreading factor at every width, and more power than any region allows. A crowd stands behind the relays. */
function randomPlan(region, random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const sideM = pick(600, 1000) * 10 ** ((REGION_TABLES[region].eirpDbm - 16) / 50);
  const place = (from, to) => [sideM * (from + (to - from) * random()), sideM * (random() - 0.5)];
  const devices = [
    ['g1', 'gateway', 0, 0],
    ['g2', 'gateway', ...place(-1, 0)],
    ...[1, 2, 3].map((i) => [`r${i}`, 'relay', ...place(0.5, 0.5 + 0.5 * i)]),
    ...Array.from({ length: 40 }, (_, i) => [
      `s${i}`,
      'sensor',
      ...(i < 12 ? place(-1, 3) : place(1.3, 1.8)),
    ]),
  ];
  const sizes = [pick(1, 11, 12, 20), pick(5, 32, 33, 51, 52), pick(20, 115, 126, 223, 224, 242, 243)];
  const flows = devices.slice(1).map(([id]) => [
    id,
    {
      bytes: pick(sizes[0], sizes[0], sizes[0], ...sizes),
      intervalS: pick(3600, 86_400, 86_400),
      ...(id[0] === 's' &&
        random() < 0.2 &&
        pick({ via: ['r1'] }, { via: ['r2', 'r1'] }, { to: 'r3' }, { to: 'g1' }, { via: ['g2'], to: 'g1' })),
    },
  ]);
  const base = lorawanPlan(devices, flows, {
    band: { region },
    linkDefaults: { maxRounds: pick(1, 2, 15), maxLoss: 0.1, confirmed: random() < 0.3 },
  });
  const radio = {
    ...base.radios[0],
    // With a longer header, it is the dwell time that limits a payload.
    headerBytes: pick(13, 13, 28),
    powers: pick([-9, 0, 14, 22, 33], [2, 5, 17, 20]).map((dbm) => ({ dbm, mA: 30 + 10 ** (dbm / 10) })),
    modes: [7, 8, 9, 10, 11, 12].flatMap((sf) => [125, 250, 500].map((kHz) => loraMode(sf, kHz))),
  };
  const deviceTypes = base.deviceTypes.map((type) => ({
    ...type,
    antennaGainDbi: pick(-3.3, 0, 2.15, 5.8),
    cableLossDb: pick(0, 0.7),
    relays: type.id !== 'sensor' || random() < 0.2,
  }));
  return checkProject({ ...base, radios: [radio], deviceTypes });
}

const seen = { settings: 0, relayed: 0, fullRelays: 0, rates: new Set() };

/** What the routes break, and by link slot the longest payload. */
function checkRoutes({ project, plan }, faults) {
  const links = activeLinks(project, plan);
  const longest = links.map(() => 0);
  const served = new Map();
  activeFlows(project, plan.traffic).forEach(({ id, from, bytes }, f) => {
    const route = flowRoute(plan.traffic, f);
    const kinds = [from, ...route.map((k) => links[k].to)].map((device) => device[0]).join('');
    if (!/^[rs]{1,2}g$/.test(kinds)) faults.push(`${id} passes ${kinds}`);
    route.forEach((k, hop) => (longest[k] = Math.max(longest[k], bytes + 19 * hop)));
    if (route.length > 1) served.set(links[route[0]].to, new Set(served.get(links[route[0]].to)).add(from));
  });
  for (const [relay, devices] of served) {
    if (devices.size > 16) faults.push(`${relay} serves ${devices.size}`);
    if ([...devices].some((device) => served.has(device))) faults.push(`${relay} serves a relay`);
    seen.relayed += devices.size;
    seen.fullRelays += Number(devices.size === 16);
  }
  return longest;
}

it.each(Object.keys(REGION_TABLES))('no criterion, nor ADR, leaves the tables of %s', (region) => {
  const table = REGION_TABLES[region];
  for (let seed = 1; seed <= PLANS; seed++) {
    const stored = randomPlan(region, seededRandom(seed, Object.keys(REGION_TABLES).indexOf(region)));
    const whole = solved(stored, COMPARED_IDS);
    expect(describeShortfall(whole.project, whole.shortfall)).not.toMatch(/Infinity|NaN|undefined/);
    const { project, plan } = new Planned(whole.project, withRest(whole.project, whole)).rest;
    const [faults, devices] = [[], activeDevices(project, plan)];
    const longest = checkRoutes({ project, plan }, faults);
    const [radio] = project.radios;
    for (const { criterion, solved: result } of plan.results)
      longest.forEach((bytes, k) => {
        const { modeIds, mode, txPowerDbm, lorawan, onAir } = result.packets;
        const sender = plan.fleet.sender[k];
        const type = project.deviceTypes.find(({ id }) => id === devices[sender].type);
        const [sf, kHz, mostBytes] = table.rates[lorawan.dataRate[k]] ?? [];
        const [index, eirpDbm] = [
          lorawan.txPowerIndex[k],
          txPowerDbm[k] + type.antennaGainDbi - type.cableLossDb,
        ];
        const holds = {
          'data rate': modeIds[mode[k]] === `${sf}/${kHz}`,
          payload: bytes <= mostBytes,
          'dwell time': loraAirS(sf, kHz, bytes + radio.headerBytes) <= table.dwellS,
          'power index': Number.isInteger(index) && index >= 0 && index <= table.lastIndex,
          EIRP: Math.abs(eirpDbm - (table.eirpDbm - 2 * index)) < 1e-6,
          'radio’s power': txPowerDbm[k] >= radio.powers[0].dbm && txPowerDbm[k] <= radio.powers.at(-1).dbm,
          // A network server does not look at the duty cycle, so under ADR the plan can only warn.
          'duty cycle':
            onAir[sender] <= table.dutyCycle * (1 + 1e-6) ||
            (criterion === 'adr' && overDutySenders(project, plan, result).includes(devices[sender])),
        };
        for (const [rule, isKept] of Object.entries(holds))
          if (!isKept) faults.push(`${criterion}: ${rule} of ${devices[sender].id}`);
        seen.settings++;
        seen.rates.add(`${region} ${lorawan.dataRate[k]}`);
      });
    expect(faults, `seed ${seed}`).toEqual([]);
  }
});

it('and those plans had relays, full ones too, and most data rates', () => {
  expect(seen.settings).toBeGreaterThan(10_000);
  expect(seen.relayed).toBeGreaterThan(300);
  expect(seen.fullRelays).toBeGreaterThan(5);
  expect(seen.rates.size).toBeGreaterThan(60);
});
