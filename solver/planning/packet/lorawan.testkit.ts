import { BOARDS } from '../../project/catalogue/boards';
import { catalogueRadio } from '../../project/catalogue/radios';
import { checkProject } from '../../project/check';
import { destination } from '../../propagation/geodesy';
import { Supplier } from '../automatic/supplier';
import { activeFlows, flowRoute } from '../flows';
import { plan } from '../plan';
import { activeLinks } from '../results';

export const at = (eastM, northM = 0) => destination(destination({ lat: 47, lon: 8 }, 0, northM), 90, eastM);

const board = (id) => BOARDS.find((type) => type.id === id);

/**
 * Each device is an id, a type, how far east and north it is, and what else it has. Each flow is its sender and what else it has.
 * All have an SX1262 and an antenna of 0 dBi, and the loss rises by 38 dB a decade. In Europe, a hop then reaches 1,180 m,
 * or 750 m with over 51 bytes. In the United States it reaches 1,260 m, or 1,080 m with over 11 bytes.
 */
export function lorawanPlan(devices, flows, { band, ...changes } = {}) {
  const radio = catalogueRadio('sx1262-lorawan');
  return checkProject({
    format: 'd2d-planner',
    version: 3,
    name: 'Meters',
    band: { access: 'packet', protocol: 'lorawan', region: 'EU868', carrierHz: 868e6, ricianK: 4, ...band },
    propagation: { model: 'log-distance', exponent: 3.8 },
    radios: [radio],
    deviceTypes: ['sensor', 'relay', 'gateway'].map((id) => ({
      ...board(id),
      radio: radio.id,
      antennaGainDbi: 0,
    })),
    devices: devices.map(([id, type, eastM, northM, own]) => ({ id, type, ...at(eastM, northM), ...own })),
    links: [],
    flows: flows.map(([from, own], f) => ({ id: `f${f + 1}`, from, bytes: 20, intervalS: 21_600, ...own })),
    linkDefaults: { maxRounds: 1, maxLoss: 0.1 },
    ...changes,
  });
}

/** So many sensors in a row from south to north, a metre apart. */
export const row = (prefix, count, eastM, northM = 0) =>
  Array.from({ length: count }, (_, i) => [`${prefix}${i + 1}`, 'sensor', eastM, northM + i]);

export const flowsOf = (devices, own) =>
  devices.flatMap(([id, type]) => (type === 'sensor' ? [[id, own]] : []));

/** With its automatic links, and by the id of each flow the devices that it passes. */
export function solved(stored, criteria = []) {
  const project = new Supplier().supplyNow(stored);
  const planned = plan(project, criteria);
  const links = activeLinks(project, planned);
  const routes = activeFlows(project, planned.traffic).map(({ id, from }, f) => {
    const route = flowRoute(planned.traffic, f);
    return [id, route && [from, ...route.map((k) => links[k].to)].join(' ')];
  });
  return { project, ...planned, routes: Object.fromEntries(routes) };
}
