import { packetsOf } from '../../packet/air-time';
import { Fading } from '../../packet/fading';
import { Trial } from '../../packet/trial';
import { idsOf, isOn, radioOf } from '../../project/lookup';
import { DEFAULTS, type Project } from '../../project/schema';
import { dbToRatio, ratioToDb } from '../../text/units';
import { endOf } from '../packet/ends';
import { capacityOf } from '../packet/problem';
import type { LinkCost, LinkCosts } from './link-cost';

/** Beyond this, messages of like sizes are taken together: as the largest of them in the search, and the smallest in the bound. */
const MOST_SIZES = 16;

/** A message counts as the first of `highs` that it does not exceed, and costs what the same of `sizes` does. */
function packetLinkCost(
  project: Project,
  highs: readonly number[],
  sizes: readonly number[],
  only?: string,
): LinkCost {
  const { ricianK = DEFAULTS.ricianK } = project.band;
  const [fading, capacity] = [new Fading(ricianK), capacityOf(project)];
  return {
    sizes: sizes.length,
    trafficOf: (bytes, perS) => ({ size: highs.findIndex((high) => bytes <= high), perS }),
    ratesOf({ link, from, to }) {
      const [sender, receiver] = [endOf(project, from, link), endOf(project, to)];
      const trials = sizes.map((bytes) => {
        const packets = packetsOf(bytes, sender.radio.maxPayloadBytes).map(([payloadBytes, perS]) => ({
          payloadBytes,
          perS,
        }));
        const { maxRounds, maxLoss = DEFAULTS.maxLoss, minGoodputBps: minBps = 0, mode } = link;
        return new Trial(
          {
            sender,
            receiver,
            gainDb: 0,
            maxRounds,
            maxLoss,
            minBps,
            weight: 1,
            mode,
            packets,
            isSilent: false,
          },
          fading,
        );
      });
      const [{ modes, txMw, evenMw }] = trials;
      const neededMw = modes.map(({ id }, m) =>
        id === (only ?? id) ? Math.min(...trials.map((trial) => trial.neededMw[m])) : Infinity,
      );
      const neededDb =
        sender.steps > 0 ? ratioToDb(Math.min(...neededMw) / txMw[sender.steps - 1]) : Infinity;
      return {
        neededDb: () => neededDb,
        settings(gainDb) {
          const gain = dbToRatio(gainDb);
          const settings: number[][] = [];
          for (let m = 0; m < modes.length; m++)
            for (let step = 0; step < sender.steps; step++) {
              if (gain * txMw[step] < neededMw[m]) continue;
              const failure = fading.failure(evenMw[m] / (gain * txMw[step]));
              const amounts: number[] = [];
              for (const trial of trials) {
                const { senderW, receiverW, senderAir, receiverAir } = trial.moveToFailure(m, step, failure);
                amounts.push(
                  senderW,
                  receiverW,
                  senderAir / sender.dutyCycle,
                  receiverAir / receiver.dutyCycle,
                  (senderAir + receiverAir) / capacity,
                );
              }
              settings.push(amounts);
            }
          return settings;
        },
      };
    },
  };
}

/** Exactly what the allocation counts. `messageBytes` has the size of each stream of traffic. */
export function packetLinkCosts(project: Project, messageBytes: readonly number[]): LinkCosts {
  const all = [...new Set(messageBytes)].sort((a, b) => a - b);
  const each = Math.ceil(all.length / MOST_SIZES);
  const lows = all.filter((_, i) => i % each === 0);
  const highs = lows.map((_, i) => all[Math.min(all.length, each * (i + 1)) - 1]);
  const used = new Set(project.devices.filter(isOn).map(({ type }) => type));
  const radios = project.deviceTypes.filter(({ id }) => used.has(id)).map((type) => radioOf(project, type));
  const modes = [...new Set(radios.flatMap((radio) => idsOf(radio.modes)))];
  const linkCostsOf = (sizes: readonly number[]): [LinkCost, LinkCost[]] => {
    const any = packetLinkCost(project, highs, sizes);
    return [
      any,
      project.band.oneMode ? modes.map((mode) => packetLinkCost(project, highs, sizes, mode)) : [any],
    ];
  };
  const [widest, tried] = linkCostsOf(highs);
  const [lowest, bounding] = each > 1 ? linkCostsOf(lows) : [widest, tried];
  return { widest, tried, bounding, lowest, areExact: true };
}
