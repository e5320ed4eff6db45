// Small LoRaWAN plans, and every setting of their links by the formulas as they are written.
import { Fading } from '../../packet/fading';
import { loraAirS, loraMode, REGION_TABLES, symbolS } from './region-tables.testkit';

/** Up to three links to the gateway d, straight or through the relay c, and everything else at random. */
export function smallLorawanPlan(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const between = (low, high) => low * (high / low) ** random();
  const region = pick('EU868', 'US915', 'AS923-dwell');
  // The radios reach three or four of the power indexes, which keeps the choices few.
  const lowDbm = pick(4, 7, 9);
  const radio = (id) => ({
    id,
    rxMa: between(2, 20),
    headerBytes: 13,
    maxPayloadBytes: 51,
    ackBytes: 12,
    ackWaitS: 0.02,
    powers: [0, 3, 7].map((db) => ({ dbm: lowDbm + db, mA: between(8, 12) + 10 ** ((lowDbm + db) / 10) })),
    modes: [[10, 125], pick([9, 125], [12, 125]), [7, 125], region === 'US915' ? [8, 500] : [7, 250]].map(
      ([sf, kHz]) => loraMode(sf, kHz, random()),
    ),
  });
  const routes = pick(['ad', 'bd', 'cd'], ['acd', 'bd'], ['acd', 'bcd'], ['acd', 'cd']);
  const pairs = new Set(
    routes.flatMap((stops) => (stops.length === 2 ? stops : [stops.slice(0, 2), stops.slice(1)])),
  );
  return {
    format: 'd2d-planner',
    version: 3,
    name: 'Small',
    band: {
      access: 'packet',
      protocol: 'lorawan',
      region,
      routing: 'drawn',
      carrierHz: 868e6,
      channels: 1,
      dutyCycle: 1,
      maxLoad: 1,
      ricianK: pick(0, 4, 10),
      oneMode: random() < 0.15,
    },
    propagation: { model: 'free-space' },
    radios: [radio('one'), radio('two')],
    deviceTypes: [...'abcd'].map((id) => ({
      id,
      radio: pick('one', 'two'),
      gateway: id === 'd',
      batteryMah: between(1000, 3000),
      batteryVolts: pick(3, 3.6),
      idleW: between(1e-6, 1e-4),
      wakeMc: pick(0, 0.5, 20),
      antennaGainDbi: pick(0, 2.15, 3),
      listen: random() < (id === 'd' ? 0.7 : 0.1) ? 'always' : 'scheduled',
      mains: random() < (id === 'd' ? 0.7 : 0.1),
      usable: pick(1, 0.8),
      selfDischargePerYear: pick(0, 0.03),
    })),
    devices: [...'abcd'].map((id, i) => ({ id, type: id, lat: 45, lon: 10 + i / 100 })),
    links: [...pairs].map((id) => ({
      id,
      from: id[0],
      to: id[1],
      confirmed: random() < 0.5,
      maxRounds: pick(2, 1, 4),
      maxLoss: pick(0.01, 0.1, 0.5),
      weight: pick(1, 1, 3),
      pathLossDb: 116 + 14 * random(),
    })),
    flows: routes.map((id) => ({
      id,
      from: id[0],
      to: 'd',
      via: [...id.slice(1, -1)],
      bytes: pick(8, 11, 20, 34),
      intervalS: pick(60, 600, 7200),
    })),
  };
}

const emptyWindowS = (sf, kHz) => Math.max(6, Math.ceil(4 + 0.02 / symbolS(sf, kHz))) * symbolS(sf, kHz);

/** A relay listens for two symbols of SF9 a second. The frame that wakes it has 15 bytes, after a preamble that spans the clocks' drift, and its answer has 7. */
const WATCH = 2 * symbolS(9, 125);
const wakeFrameS = (intervalS) =>
  loraAirS(9, 125, 15, Math.ceil(Math.min(1, 80e-6 * intervalS) / symbolS(9, 125)) + 15);

/** Every setting of a link of such a plan that meets its loss target. All amounts are for a second of its traffic. */
export function lorawanSettingsOf({ band, radios, deviceTypes, flows, links }, link) {
  const table = REGION_TABLES[band.region];
  const [from, to] = [link.from, link.to].map((id) => deviceTypes.find((type) => type.id === id));
  const [sends, hears] = [from, to].map((type) => radios.find(({ id }) => id === type.radio));
  const stepsOf = ({ powers }, type) =>
    Array.from({ length: table.lastIndex + 1 }, (_, index) =>
      Number((table.eirpDbm - 2 * index - type.antennaGainDbi).toFixed(9)),
    )
      .filter((dbm) => dbm >= powers[0].dbm && dbm <= powers.at(-1).dbm)
      .map((dbm) => ({ dbm, mA: powers.find((step) => step.dbm >= dbm).mA }));
  const answerMa = (
    to.gateway
      ? hears.powers.findLast(({ dbm }) => dbm + to.antennaGainDbi <= table.gatewayDbm)
      : stepsOf(hears, to)[0]
  ).mA;
  const messages = flows
    .filter(({ id }) => id.includes(link.id))
    .map(({ from, bytes, intervalS }) => ({
      bytes: bytes + (from === link.from ? 0 : 19),
      perS: 1 / intervalS,
    }));
  const total = (value) => messages.reduce((sum, { bytes, perS }) => sum + perS * value(bytes), 0);
  const perS = total(() => 1);
  const isWoken = !to.gateway;
  const [wakeS, wakeAnswerS] = isWoken ? [wakeFrameS(1 / perS), loraAirS(9, 125, 7)] : [0, 0];
  const watch =
    isWoken && to.listen !== 'always' ? WATCH / links.filter((other) => other.to === link.to).length : 0;
  return table.rates.flatMap(([sf, kHz, mostBytes]) => {
    const heard = hears.modes.find(({ id }) => id === `${sf}/${kHz}`);
    if (
      !heard ||
      !sends.modes.some(({ id }) => id === heard.id) ||
      messages.some(({ bytes }) => bytes > mostBytes)
    )
      return [];
    const windowsS = emptyWindowS(sf, table.rx1kHz ?? kHz) + emptyWindowS(...table.rx2);
    const ackS = loraAirS(sf, table.rx1kHz ?? kHz, 12 - 2); // A downlink has no CRC.
    return stepsOf(sends, from).flatMap(({ dbm, mA }) => {
      const marginDb = dbm + from.antennaGainDbi + to.antennaGainDbi - link.pathLossDb - heard.sensitivityDbm;
      const q = new Fading(band.ricianK).failure(10 ** (-marginDb / 10));
      const loss = q ** link.maxRounds;
      if (loss > link.maxLoss) return [];
      const [tries, acked] = link.confirmed ? [(1 - loss) / (1 - q), 1 - loss] : [link.maxRounds, 0];
      const sentS = tries * total((bytes) => wakeS + loraAirS(sf, kHz, bytes + 13));
      const answeredS = perS * (acked * ackS + tries * wakeAnswerS);
      const listenedS = answeredS + perS * (tries - acked) * windowsS;
      const watts = (type, mc, rxMc, isTable) =>
        (type.batteryVolts * (perS * type.wakeMc + mc + (isTable || type.listen !== 'always' ? rxMc : 0))) /
        1000;
      const ends = (isTable) => [
        watts(from, sentS * mA, listenedS * sends.rxMa, isTable),
        watts(to, answeredS * answerMa, (sentS + watch) * hears.rxMa, isTable),
      ];
      const [bps, energyW] = [total((bytes) => 8 * bytes) * (1 - loss), ends(true)[0] + ends(true)[1]];
      return {
        ...link,
        mode: heard.id,
        dbm,
        bps: bps / (sentS + answeredS),
        perJoule: bps / energyW,
        energyW,
        air: [sentS, answeredS],
        watts: ends(false),
      };
    });
  });
}
