// From the rows of a survey to the packets that a fit can use.
import { type Packet, surveyBandwidthHz } from '../../planning/measurements';
import type { Project } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import type { Row } from '../table';
import { type Base, type BaseChoices, baseReader } from './bases';
import { blurDeg, blurredTo, Levels, positionReader } from './cells';
import { columnsOf, type SurveyTable, textIn } from './columns';
import { LeftOut } from './left-out';
import { chooseRows, relayFinder, type RowChoices, type Sender } from './rows';

export interface ReadChoices extends RowChoices, BaseChoices {
  /** The receiver has added a negative SNR to its RSSI already. */
  readonly isSnrIncluded?: boolean;
}

export interface ReadPacket extends Packet {
  /** Of its row. */
  readonly number: number;
  readonly base: Base;
}

/** The rows that name one gateway, or none. */
export interface NamedBase {
  readonly name: string;
  count: number;
  /** The ids of the devices that were taken for it. */
  readonly devices: string[];
  /** Of the rows whose fixed end is not known. */
  unknownCount: number;
}

export interface Reading {
  /** Those that passed the filters. */
  readonly rows: readonly Row[];
  readonly packets: ReadPacket[];
  readonly leftOut: LeftOut;
  /** The commonest first. */
  readonly bases: NamedBase[];
  readonly senders: readonly Sender[];
  readonly sender?: string;
  /** Whether it matters if the RSSI includes the SNR. */
  readonly isUnderNoise: boolean;
  readonly notes: string[];
}

/** Why no row can be read as the columns are mapped. */
export function columnsFault(table: SurveyTable): string | undefined {
  const { rssi, snr, lat, lon, baseLat, baseLon } = columnsOf(table);
  const among = `among ${table.header.slice(0, 14).map(quoted).join(', ')}`;
  if (rssi < 0 && snr < 0) return `It has no column of RSSI or SNR, ${among}. Say which it is.`;
  if (lat < 0 || lon < 0)
    return `It needs the latitude and the longitude of the mobile device, ${among}. Say which they are.`;
  if (baseLat < 0 !== baseLon < 0)
    return 'The base needs both a latitude and a longitude, or neither. Say which they are.';
  return undefined;
}

export function readPackets(project: Project, table: SurveyTable, choices: ReadChoices): Reading {
  const { rows, senders, sender, notes } = chooseRows(table, choices);
  const { lat, lon, gateway, hopLimit } = columnsOf(table);
  const [positionIn, isRelayed] = [positionReader(table, lat, lon), relayFinder(table)];
  const baseOf = baseReader(project, table, rows, choices);
  const levels = new Levels(table, surveyBandwidthHz(project), choices.isSnrIncluded);
  const bases = new Map<string, NamedBase>();

  function countedBaseOf(row: Row): Base | string {
    const [name, base] = [textIn(row, gateway) ?? '', baseOf(row)];
    const named = bases.get(name) ?? { name, count: 0, devices: [], unknownCount: 0 };
    bases.set(name, named);
    named.count++;
    if (typeof base === 'string') named.unknownCount++;
    else if (base.device && !named.devices.includes(base.device.id)) named.devices.push(base.device.id);
    return base;
  }

  function packetIn(row: Row): ReadPacket | string {
    if (row.fault) throw new InputError(row.fault);
    if (isRelayed(row)) return 'a packet that was relayed';
    const place = positionIn(row);
    if (!place) return 'no position';
    const sideDeg = blurDeg(place, hopLimit >= 0);
    if (sideDeg) return `a position that Meshtastic has ${blurredTo(sideDeg)}`;
    const base = countedBaseOf(row);
    if (typeof base === 'string') return base;
    const levelDbm = levels.of(row);
    return typeof levelDbm === 'string'
      ? levelDbm
      : { number: row.number, lat: place.lat, lon: place.lon, base, levelDbm };
  }

  const [packets, leftOut] = [[] as ReadPacket[], new LeftOut(table)];
  for (const row of rows) {
    try {
      const packet = packetIn(row);
      if (typeof packet === 'string') leftOut.add(row.number, packet);
      else packets.push(packet);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leftOut.add(row.number, 'a value that cannot be read', error.message);
    }
  }
  return {
    ...{ rows, packets, leftOut, senders, sender },
    bases: [...bases.values()].sort((a, b) => b.count - a.count),
    isUnderNoise: levels.underNoiseCount > 0,
    notes: [...(table.notes ?? []), ...notes, ...levels.notes()],
  };
}
