import { packetsOf } from '../../packet/air-time';
import { RELAY_WATCH } from '../../packet/class-a';
import { Fading } from '../../packet/fading';
import { Trial } from '../../packet/trial';
import { idsOf, isOn, radioOf } from '../../project/lookup';
import { DEFAULTS, type Project } from '../../project/schema';
import { dbToRatio, ratioToDb } from '../../text/units';
import { endOf, isWoken } from '../packet/ends';
import { capacityOf } from '../packet/problem';
import type { LinkCost, LinkCosts } from './link-cost';

/** Beyond this, messages of like sizes are taken together: as the largest of them in the search, and the smallest in the bound. */
const MOST_SIZES = 16;

/** What a message takes in a setting that cannot carry it: so much of every limit that no search keeps it there. */
const UNCARRIED = [1e6, 0, 1e12, 0, 0];

interface Terms {
  /** A message counts as the first of `highs` that it does not exceed, and costs what the same of `sizes` does. */
  readonly highs: readonly number[];
  readonly sizes: readonly number[];
  readonly only?: string;
  /**
   * The usual time between two messages. Each message then pays for a sleeping relay as if its sender were the relay's only one.
   * Without it, a message pays the least: the shortest wake-up frame, and nothing for the relay's watch.
   */
  readonly intervalS?: number;
}

function packetLinkCost(project: Project, { highs, sizes, only, intervalS }: Terms): LinkCost {
  const { ricianK = DEFAULTS.ricianK } = project.band;
  const [fading, capacity] = [new Fading(ricianK), capacityOf(project)];
  const sizeOf = (bytes: number): number => highs.findIndex((high) => bytes <= high);
  const everyS = intervalS ?? 1;
  return {
    sizes: sizes.length,
    trafficOf: (bytes, perS) => ({ size: sizeOf(bytes), perS }),
    ratesOf({ link, from, to, sending: { leastBytes, addedBytes } = { leastBytes: 0, addedBytes: 0 } }) {
      const [sender, receiver] = [endOf(project, from, link), endOf(project, to)];
      const trials = sizes.map((bytes) => {
        const packets = packetsOf(bytes + addedBytes, sender.radio.maxPayloadBytes).map(
          ([payloadBytes, count]) => ({
            payloadBytes,
            perS: count / everyS,
          }),
        );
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
            watch: intervalS && isWoken(receiver) ? RELAY_WATCH : 0,
          },
          fading,
        );
      });
      const least = Math.max(0, sizeOf(leastBytes));
      const { modes, txMw, evenMw } = trials[least];
      /** By size, and then by mode: its position in that size's trial, or -1 if it does not carry the size. */
      const positions = trials.map((trial) =>
        modes.map(({ id }) => trial.modes.findIndex((own) => own.id === id)),
      );
      const neededMw = modes.map(({ id }, m) =>
        id === (only ?? id)
          ? Math.min(...trials.map((trial, size) => trial.neededMw[positions[size][m]] ?? Infinity))
          : Infinity,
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
              for (let size = 0; size < trials.length; size++) {
                if (positions[size][m] < 0) {
                  amounts.push(...UNCARRIED);
                  continue;
                }
                const { senderW, receiverW, senderAir, receiverAir } = trials[size].moveToFailure(
                  positions[size][m],
                  step,
                  failure,
                );
                amounts.push(
                  everyS * senderW,
                  everyS * receiverW,
                  (everyS * senderAir) / sender.dutyCycle,
                  (everyS * receiverAir) / receiver.dutyCycle,
                  (everyS * (senderAir + receiverAir)) / capacity,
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

/**
 * Exactly what the allocation counts, but for the waking of LoRaWAN's relays. `messageBytes` has the size of each stream of traffic.
 * `intervalS` is the usual time between messages, where some relay has to be woken.
 */
export function packetLinkCosts(
  project: Project,
  messageBytes: readonly number[],
  intervalS?: number,
): LinkCosts {
  const all = [...new Set(messageBytes)].sort((a, b) => a - b);
  const each = Math.ceil(all.length / MOST_SIZES);
  const lows = all.filter((_, i) => i % each === 0);
  const highs = lows.map((_, i) => all[Math.min(all.length, each * (i + 1)) - 1]);
  const used = new Set(project.devices.filter(isOn).map(({ type }) => type));
  const radios = project.deviceTypes.filter(({ id }) => used.has(id)).map((type) => radioOf(project, type));
  const modes = [...new Set(radios.flatMap((radio) => idsOf(radio.modes)))];
  const linkCostsOf = (terms: Terms): [LinkCost, LinkCost[]] => {
    const any = packetLinkCost(project, terms);
    return [
      any,
      project.band.oneMode ? modes.map((only) => packetLinkCost(project, { ...terms, only })) : [any],
    ];
  };
  const [widest, tried] = linkCostsOf({ highs, sizes: highs, intervalS });
  const [lowest, bounding] = each > 1 || intervalS ? linkCostsOf({ highs, sizes: lows }) : [widest, tried];
  return { widest, tried, bounding, lowest, areExact: true, guessWaking: intervalS !== undefined };
}
