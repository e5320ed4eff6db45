// What a row says of a Meshtastic node, or of one of its flows.
import type { OwnPacket } from '../../project/catalogue/meshtastic';
import { usualOf } from '../../project/edits/own-traffic';
import { RANGES } from '../../project/limits';
import { DEFAULTS, type Device, type Flow, type Role } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { otherRoleCalled, packetCalled, roleCalled } from '../mesh-columns';
import type { RowReader } from './row-reader';

export function readRole(reader: RowReader): Role | undefined {
  const role = reader.read('role', (text) => {
    const [own, other] = [roleCalled(text), otherRoleCalled(text)];
    if (!own && !other)
      throw new InputError(`${quoted(text)} is not one of Client, Router, Late router and Mute.`);
    if (other)
      reader.notes.add(
        `The role ${other} was read as Client, which is the nearest. A settings file will make such a node a client.`,
      );
    return own;
  });
  return role === DEFAULTS.role && !reader.table.isOwn ? undefined : role;
}

export function readNodePower(reader: RowReader): number | undefined {
  const dbm = reader.number('txPowerDbm', RANGES.dbm);
  if (reader.table.isOwn || dbm !== 0 || parseFloat(reader.text('txPowerDbm') as string) !== 0) return dbm;
  reader.notes.add('A power of 0 was read as the firmware reads it: as full power.');
  return undefined;
}

const readHoldAbove = (reader: RowReader): number | undefined =>
  /^never$/i.test(reader.text('holdAbove') ?? '') ? undefined : reader.number('holdAbove', RANGES.holdAbove);

function readPacket(reader: RowReader): OwnPacket | undefined {
  return reader.read('packet', (text) => {
    const packet = packetCalled(text);
    if (packet || /^(message|text|chat)$/i.test(text)) return packet;
    throw new InputError(`${quoted(text)} is not one of node info, position, telemetry and message.`);
  });
}

/** A node's own packet is skipped where the firmware skips it, unless the row says otherwise. Our own exports leave "never" empty. */
export function readOwnPacket(reader: RowReader, sender: Device): Pick<Flow, 'holdAbove' | 'packet'> {
  const holdAbove = reader.optional(() => readHoldAbove(reader));
  const packet = reader.optional(() => readPacket(reader));
  const isUsual = packet && !reader.table.isOwn && reader.text('holdAbove') === undefined;
  return { holdAbove: isUsual ? usualOf(packet, sender).holdAbove : holdAbove, packet };
}
