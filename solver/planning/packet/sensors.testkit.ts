import { packetProject } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { tidyPosition } from '../../project/edits/update';
import { destination } from '../../propagation/geodesy';

/** In a new packet plan without limits, the sensor s sends to the gateway g over 'sg'. A `radio` serves both. */
export function sensorPair({ metres = 500, heightM, type, radio, link, flow, band, ...changes } = {}) {
  const base = packetProject('Pair');
  const [sensor, gateway] = base.deviceTypes;
  const origin = { lat: 47, lon: 8 };
  return checkProject({
    ...base,
    band: { access: 'packet', carrierHz: base.band.carrierHz, ...band },
    radios: radio ? [radio] : base.radios,
    deviceTypes: [{ ...(type ?? sensor), id: 'sensor' }, gateway].map((own) => ({
      ...own,
      radio: radio?.id ?? own.radio,
    })),
    devices: [
      { id: 's', type: 'sensor', heightM, ...destination(origin, 90, metres) },
      { id: 'g', type: 'gateway', heightM, ...origin },
    ],
    links: [{ id: 'sg', from: 's', to: 'g', maxRounds: 3, ...link }],
    flows: [{ id: 'f', from: 's', bytes: 20, intervalS: 600, ...flow }],
    ...changes,
  });
}

/** Gateways under Europe's rules, each with `count` sensors that report every five minutes. */
export function sensorStars(random, gateways, count) {
  const [devices, links, flows] = [[], [], []];
  for (let g = 1; g <= gateways; g++) {
    const centre = { lat: 47, lon: 8 + g / 10 };
    devices.push({ id: `g${g}`, type: 'gateway', ...centre });
    for (let i = 1; i <= count; i++) {
      const id = `s${g}-${i}`;
      devices.push({
        id,
        type: 'sensor',
        ...tidyPosition(destination(centre, 360 * random(), 500 + 3000 * random())),
      });
      links.push({ id, from: id, to: `g${g}`, maxRounds: 3 });
      flows.push({ id, from: id, bytes: 20, intervalS: 300 });
    }
  }
  return { ...packetProject('Stars'), devices, links, flows };
}
