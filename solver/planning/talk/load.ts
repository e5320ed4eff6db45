// What a talk group's link must carry, what radio it stands for, and who pays for it.
import type { Members } from '../../battery/fleet';
import { flowBps, indexById, meanBps, typeOf } from '../../project/lookup';
import type { BandDeviceType, BandProject, Device, Flow, Link } from '../../project/schema';
import type { Roles } from '../../project/talk';
import { dbmToW } from '../../text/units';
import { linkRxW } from '../batteries';

const offerOf = (flows: readonly Flow[]): number => flows.reduce((total, flow) => total + meanBps(flow), 0);

/** One member talks at a time, so the link bears the highest rate, or all that is offered if that is more. */
export const talkNeedBps = (flows: readonly Flow[]): number =>
  flows.reduce((most, flow) => Math.max(most, flowBps(flow)), offerOf(flows));

export interface TalkRadio {
  readonly maxW: number;
  readonly minW: number;
  readonly amplifierEfficiency: number;
  readonly txCircuitW: number;
  readonly rxCircuitW: number;
}

/** It has one power, which every talker can give. It draws as the talker that draws most at that power, and as all who listen to that one. */
export function talkRadioOf(project: BandProject, link: Link, { talkers, listeners }: Roles): TalkRadio {
  const types = talkers.map((talker) => typeOf(project, talker));
  const maxW = dbmToW(Math.min(link.maxPowerDbm ?? Infinity, ...types.map((type) => type.maxPowerDbm)));
  const drawsW = types.map((type) => maxW / type.amplifierEfficiency + type.txCircuitW);
  const worst = drawsW.indexOf(Math.max(...drawsW));
  return {
    maxW,
    minW: dbmToW(Math.max(...types.map(({ minPowerDbm = -Infinity }) => minPowerDbm))),
    amplifierEfficiency: types[worst].amplifierEfficiency,
    txCircuitW: types[worst].txCircuitW,
    rxCircuitW: listeners.reduce(
      (total, own) => total + (own === talkers[worst] ? 0 : linkRxW(typeOf(project, own))),
      0,
    ),
  };
}

/** A member sends for its own offer, and receives for that of the others. `talks` goes by link slot, in rising order. */
export function membersOfTalks(
  project: BandProject,
  talks: ReadonlyMap<number, Roles & { readonly link: Link }>,
  deviceSlots: Int32Array,
): Members {
  const index = indexById(project.devices);
  const entries = [...talks].flatMap(([k, { link, flows, talkers, listeners }]) => {
    const partOf = (isCounted: (flow: Flow) => boolean): number =>
      offerOf(flows.filter(isCounted)) / offerOf(flows);
    return [...new Set([...talkers, ...listeners])].map((device: Device) => {
      const type: BandDeviceType = typeOf(project, device);
      const isRepeating = link.talk?.leg === 'down';
      const sends = talkers.includes(device) ? partOf(({ from }) => isRepeating || from === device.id) : 0;
      const listens = listeners.includes(device) ? partOf(({ from }) => from !== device.id) : 0;
      return {
        k,
        slot: deviceSlots[index.get(device.id) as number],
        sends,
        listens,
        perTxW: sends / type.amplifierEfficiency,
        sendingW: sends * type.txCircuitW,
        listeningW: listens * linkRxW(type),
      };
    });
  });
  return {
    link: Uint32Array.from(entries, ({ k }) => k),
    device: Uint32Array.from(entries, ({ slot }) => slot),
    talks: Float64Array.from(entries, ({ sends }) => sends),
    listens: Float64Array.from(entries, ({ listens }) => listens),
    perTxW: Float64Array.from(entries, ({ perTxW }) => perTxW),
    sendingW: Float64Array.from(entries, ({ sendingW }) => sendingW),
    listeningW: Float64Array.from(entries, ({ listeningW }) => listeningW),
  };
}
