import { timeOnAirS } from '../../packet/air-time';
import { Fading } from '../../packet/fading';

const lora = (spreadingFactor, sensitivityDbm) => ({
  id: `sf${spreadingFactor}`,
  sensitivityDbm,
  lora: { spreadingFactor, bandwidthHz: 125_000, codingRate: 5, preambleSymbols: 8 },
});

/** Up to four links among four devices, with two radios, and everything else at random. */
export function smallPacketPlan(random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const between = (low, high) => low * (high / low) ** random();
  const radio = (id) => ({
    id,
    rxMa: between(2, 20),
    headerBytes: pick(0, 13),
    maxPayloadBytes: pick(20, 51, 222),
    ackBytes: pick(0, 12),
    ackWaitS: pick(0, 0.005, 0.1),
    powers: pick([2, 8, 14], [0, 3, 6], [5, 11, 20]).map((dbm) => ({
      dbm,
      mA: between(8, 12) + 10 ** (dbm / 10),
    })),
    modes: [
      lora(9, -129 - random()),
      lora(7, -124),
      pick(lora(8, -126), { id: 'fsk', sensitivityDbm: -118, bitRateBps: 9600 }),
    ],
  });
  const ids = [...'abcd'];
  const pairs = pick(
    ['ad', 'bd', 'cd'],
    ['ab', 'bc', 'cd'],
    ['ac', 'bc', 'cd', 'da'],
    ['ab', 'ac', 'ad', 'ba'],
  );
  return {
    format: 'd2d-planner',
    version: 2,
    name: 'Small',
    band: {
      access: 'packet',
      carrierHz: 868e6,
      ricianK: pick(0, 4, 10),
      maxEirpDbm: pick(16, 30),
      oneMode: random() < 0.25,
    },
    propagation: { model: 'free-space' },
    radios: [radio('one'), radio('two')],
    deviceTypes: ids.map((id) => ({
      id,
      radio: pick('one', 'two'),
      batteryMah: between(1000, 3000),
      batteryVolts: pick(3, 3.6),
      idleW: between(1e-6, 1e-4),
      wakeMc: pick(0, 0.5, 20),
      antennaGainDbi: pick(0, 3),
      listen: random() < 0.1 ? 'always' : 'scheduled',
      mains: random() < 0.15,
      usable: pick(1, 0.8),
      selfDischargePerYear: pick(0, 0.03),
    })),
    devices: ids.map((id, i) => ({ id, type: id, lat: 45, lon: 10 + i / 100 })),
    links: pairs.map((id) => ({
      id,
      from: id[0],
      to: id[1],
      maxRounds: pick(1, 2, 4),
      maxLoss: pick(0.01, 0.1, 0.5),
      weight: pick(1, 1, 3),
      pathLossDb: 110 + 22 * random(),
    })),
    flows: pairs.map((id) => ({
      id,
      from: id[0],
      to: id[1],
      via: [],
      bytes: pick(12, 40, 120),
      intervalS: pick(60, 100, 600),
    })),
  };
}

/** Every setting of a link of such a plan that meets its loss target, by the formulas as they are written. */
function plainSettingsOf({ band, radios, deviceTypes, flows }, link) {
  const [from, to] = [link.from, link.to].map((id) => deviceTypes.find((type) => type.id === id));
  const [sends, hears] = [from, to].map((type) => radios.find(({ id }) => id === type.radio));
  const allowed = (radio, type) =>
    radio.powers.filter(({ dbm }) => dbm + type.antennaGainDbi <= band.maxEirpDbm);
  const { bytes, intervalS } = flows.find(({ id }) => id === link.id);
  const payloads = [];
  for (let left = bytes; left > 0; left -= sends.maxPayloadBytes)
    payloads.push(Math.min(left, sends.maxPayloadBytes));
  return sends.modes.flatMap((mode) =>
    allowed(sends, from).flatMap(({ dbm, mA }) => {
      const heard = hears.modes.find(({ id }) => id === mode.id);
      if (!heard) return [];
      const marginDb = dbm + from.antennaGainDbi + to.antennaGainDbi - link.pathLossDb - heard.sensitivityDbm;
      const q = new Fading(band.ricianK).failure(10 ** (-marginDb / 10));
      const loss = q ** link.maxRounds;
      if (loss > link.maxLoss) return [];
      const tries = (1 - loss) / (1 - q);
      const ackS = link.maxRounds > 1 ? timeOnAirS(mode, sends.ackBytes) : 0;
      const ackMa = (allowed(hears, to).findLast((step) => step.dbm <= dbm) ?? hears.powers[0]).mA;
      const count = payloads.length;
      const sentS =
        tries * payloads.reduce((total, payload) => total + timeOnAirS(mode, payload + sends.headerBytes), 0);
      const ackedS = count * (1 - loss) * ackS;
      const waitMc = link.maxRounds > 1 ? count * tries * (sends.ackWaitS + ackS) * sends.rxMa : 0;
      const joules = (type, mc, rxMc, counted) =>
        (type.batteryVolts * (count * type.wakeMc + mc + (counted ? rxMc : 0))) / 1000;
      const ends = (isTable) => [
        joules(from, sentS * mA, waitMc, isTable || from.listen !== 'always'),
        joules(to, ackedS * ackMa, sentS * hears.rxMa, isTable || to.listen !== 'always'),
      ];
      const tableJ = ends(true)[0] + ends(true)[1];
      return {
        ...link,
        mode: mode.id,
        dbm,
        bps: (8 * bytes * (1 - loss)) / (sentS + ackedS),
        perJoule: (8 * bytes * (1 - loss)) / tableJ,
        energyW: tableJ / intervalS,
        air: [sentS / intervalS, ackedS / intervalS],
        watts: ends(false).map((used) => used / intervalS),
      };
    }),
  );
}

/** Every way to set the links, whatever the limits on time, with its objective under each criterion. */
export function everyChoice(project, settingsOf = plainSettingsOf) {
  const choices = project.links
    .map((link) => settingsOf(project, link))
    .reduce((all, settings) => all.flatMap((choice) => settings.map((setting) => [...choice, setting])), [[]])
    .filter((choice) => !project.band.oneMode || choice.every(({ mode }) => mode === choice[0].mode));
  return choices.map((choice) => {
    const total = (value) => choice.reduce((sum, setting) => sum + value(setting), 0);
    const at = (id, key) =>
      total((setting) => (setting.from === id ? setting[key][0] : setting.to === id ? setting[key][1] : 0));
    const lives = project.deviceTypes.map((type) => {
      const ratedJ = 3.6 * type.batteryMah * type.batteryVolts;
      const { rxMa } = project.radios.find(({ id }) => id === type.radio);
      const listenW = type.listen === 'always' ? (rxMa * type.batteryVolts) / 1000 : 0;
      const restW = type.idleW + listenW + (ratedJ * type.selfDischargePerYear) / (365.25 * 86_400);
      return type.mains ? Infinity : (ratedJ * type.usable) / (restW + at(type.id, 'watts'));
    });
    // Only LoRaWAN's plans have gateways here, and their duty cycles are left to the simulation.
    return {
      key: choice.map(({ mode, dbm }) => `${mode} ${dbm}`).join(),
      load: total(({ air }) => air[0] + air[1]),
      duty: Math.max(...project.deviceTypes.map(({ id, gateway }) => (gateway ? 0 : at(id, 'air')))),
      energyW: total(({ energyW }) => energyW),
      mpee: Math.exp(
        total(({ weight, perJoule }) => weight * Math.log(perJoule)) / total(({ weight }) => weight),
      ),
      mgo: total(({ bps }) => bps),
      mpo: total(({ dbm }) => 10 ** (dbm / 10 - 3)),
      msee: total(({ weight, perJoule }) => weight * perJoule),
      mmee: Math.min(...choice.map(({ perJoule }) => perJoule)),
      mgee: total(({ bps }) => bps) / total(({ bps, perJoule }) => bps / perJoule),
      mlt: Math.min(...lives),
    };
  });
}
