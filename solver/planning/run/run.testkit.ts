import { catalogueRadio } from '../../project/catalogue/radios';
import { checkProject } from '../../project/check';
import { destination } from '../../propagation/geodesy';
import { Supplier } from '../automatic/supplier';
import { plan } from '../plan';
import { withRest } from '../rest';
import { runPlan } from './run';

export const ORIGIN = { lat: 47, lon: 8 };
export const east = (metres) => destination(ORIGIN, 90, metres);

/** Meters `m0`, `m1` and so on at `places`, each with a flow to any gateway. The gateway `g0` stands at the origin. */
export function town({ places, gateways = [ORIGIN], band, flow, link, meter, gateway, radio, ...changes }) {
  const own = radio ?? catalogueRadio('sx1262-lorawan');
  const battery = { radio: own.id, batteryMah: 2600, batteryVolts: 3.6, wakeMc: 2, idleW: 1e-5 };
  return checkProject({
    format: 'd2d-planner',
    version: 3,
    name: 'Town',
    band: { access: 'packet', carrierHz: 868e6, routing: 'automatic', ...band },
    propagation: { model: 'log-distance', exponent: 3.3 },
    radios: [own],
    deviceTypes: [
      { id: 'meter', ...battery, relays: false, ...meter },
      { id: 'relay', ...battery },
      { id: 'gateway', ...battery, gateway: true, relays: false, listen: 'always', ...gateway },
    ],
    devices: [
      ...gateways.map((place, i) => ({ id: `g${i}`, type: 'gateway', ...place })),
      ...places.map((place, i) => ({ id: `m${i}`, type: 'meter', ...place })),
    ],
    links: [],
    flows: places.flatMap(({ type }, i) =>
      type ? [] : { id: `m${i}`, from: `m${i}`, bytes: 20, intervalS: 3600, ...flow },
    ),
    linkDefaults: { maxRounds: 1, maxLoss: 1, ...link },
    ...changes,
  });
}

export const LORAWAN = { protocol: 'lorawan' };
export const EU868 = { ...LORAWAN, region: 'EU868' };

/** The allocation under one criterion, and the same as the simulation finds it. */
export async function played(stored, options = {}, criterion = 'mgo') {
  const project = await new Supplier().supply(stored, options.files);
  const allocated = withRest(project, plan(project, [criterion]));
  const simulated = await runPlan(project, allocated, options);
  const [before, after] = [allocated, simulated].map((own) => (own.rest?.plan ?? own).results[0].solved);
  return { project, plan: simulated, before, after, run: after.run };
}

export const total = (column) => column.reduce((a, b) => a + b, 0);
