// Packets are sent one by one through drawn fades, with a clock and a charge counter at each end. It shares no formula with the planner.
import { expect, it } from 'vitest';
import { catalogueRadio } from '../../project/catalogue/radios';
import { seededRandom } from '../../link-simulation/random';
import { plan } from '../plan';
import { sensorPair } from './sensors.testkit';

const MESSAGES = 40_000;

/** Symbol by symbol: the header's block, and then blocks until payload and CRC are out. */
function secondsOnAir({ lora, bitRateBps, preambleS }, bytes) {
  if (!lora) return preambleS + (8 * bytes) / bitRateBps;
  const symbolS = 2 ** lora.spreadingFactor / lora.bandwidthHz;
  let symbols = lora.preambleSymbols + 4.25 + 8;
  let bitsLeft = 20 + 8 * bytes + 16 - 4 * (lora.spreadingFactor - 2);
  for (; bitsLeft > 0; symbols += lora.codingRate)
    bitsLeft -= 4 * (lora.spreadingFactor - (symbolS > 0.0159 ? 2 : 0));
  return symbols * symbolS;
}

/** For each message: its lost packets, its tries, and the millicoulombs of both ends. */
function* simulate(
  { band, radios: [radio], deviceTypes, links: [link], flows: [flow] },
  modeId,
  dbm,
  random,
) {
  const [sender, receiver] = deviceTypes;
  const mode = radio.modes.find(({ id }) => id === modeId);
  const sendingMa = radio.powers.find((step) => step.dbm === dbm).mA;
  const gauss = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const arrives = () => {
    const [direct, echoes] = [band.ricianK / (band.ricianK + 1), 0.5 / (band.ricianK + 1)].map(Math.sqrt);
    const gain = (direct + echoes * gauss()) ** 2 + (echoes * gauss()) ** 2;
    return dbm + receiver.antennaGainDbi - link.pathLossDb + 10 * Math.log10(gain) >= mode.sensitivityDbm;
  };
  const ackS = secondsOnAir(mode, radio.ackBytes);
  for (let message = 0; message < MESSAGES; message++) {
    const count = { packets: 0, lost: 0, tries: 0, senderMc: 0, receiverMc: 0 };
    for (let left = flow.bytes; left > 0; left -= radio.maxPayloadBytes) {
      const airS = secondsOnAir(mode, Math.min(left, radio.maxPayloadBytes) + radio.headerBytes);
      count.packets++;
      count.senderMc += sender.wakeMc;
      count.receiverMc += receiver.wakeMc;
      let isHeard = false;
      for (let tries = 0; tries < link.maxRounds && !isHeard; tries++) {
        count.tries++;
        count.senderMc += airS * sendingMa;
        count.receiverMc += airS * radio.rxMa;
        isHeard = arrives();
        if (link.maxRounds === 1) continue;
        count.senderMc += (radio.ackWaitS + ackS) * radio.rxMa;
        if (isHeard) count.receiverMc += ackS * sendingMa;
      }
      if (!isHeard) count.lost++;
    }
    yield count;
  }
}

it.each([
  ['sx1262-lorawan', 0, 3, 20, 150],
  ['sx1262-lorawan', 4, 2, 120, 158],
  ['sx1276-boost-meshtastic', 10, 1, 60, 140],
  ['cc1350', 0, 5, 300, 128],
])(
  '%s with K = %i and %i tries loses, retries and spends as simulated packets do',
  (id, ricianK, maxRounds, bytes, pathLossDb) => {
    const battery = { batteryMah: 1000, batteryVolts: 3 };
    const pair = sensorPair({
      radio: catalogueRadio(id),
      band: { ricianK },
      link: { maxRounds, maxLoss: 0.2, pathLossDb },
      flow: { bytes },
    });
    const project = {
      ...pair,
      deviceTypes: [
        { id: 'sensor', radio: id, wakeMc: 2, ...battery },
        { id: 'gateway', radio: id, wakeMc: 1, antennaGainDbi: 3, gateway: true, ...battery },
      ],
    };
    for (const [seed, { solved }] of plan(project, ['mpo', 'mpee']).results.entries()) {
      const { packets, links, battery: outcome } = solved;
      const counts = [
        ...simulate(project, packets.modeIds[0], packets.txPowerDbm[0], seededRandom(seed + 1)),
      ];
      const perMessageMc = (i) => (1000 * outcome.steady.powerW[i] * 600) / 3;
      const promised = {
        lost: links.loss[0] * counts[0].packets,
        tries: links.meanRounds[0] * counts[0].packets,
        senderMc: perMessageMc(0),
        receiverMc: perMessageMc(1),
      };
      expect(promised.lost * MESSAGES).toBeGreaterThan(20);
      for (const [key, value] of Object.entries(promised)) {
        const mean = counts.reduce((sum, count) => sum + count[key], 0) / MESSAGES;
        const standardError =
          Math.sqrt(counts.reduce((sum, count) => sum + (count[key] - mean) ** 2, 0)) / MESSAGES;
        expect(Math.abs(mean - value), key).toBeLessThan(3.5 * standardError + 1e-9 * value);
      }
    }
  },
);
