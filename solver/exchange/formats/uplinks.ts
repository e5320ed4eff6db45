// The uplinks of a LoRaWAN network server as a survey: a row for each gateway that heard each of them.
// The fields are those of The Things Stack's ApplicationUp, and of the UplinkEvent of ChirpStack 3 and 4.
import { parseJson } from '../../project/json';
import { isRecord } from '../../project/refusals';
import { checkSurveySize, type SurveyRole, type SurveyTable } from '../../tables/survey/columns';
import { checkLineCount, type Row, type Skipped } from '../../tables/table';
import { decodeText } from '../../text/encoding';
import { InputError } from '../../text/input-error';
import { plural } from '../../text/units';
import type { Source } from './format';
import { fieldsOf, Places } from './json';

type Item = Record<string, unknown>;

const COLUMNS: readonly (readonly [heading: string, role: SurveyRole | null])[] = [
  ['Device', 'sender'],
  ['Latitude', 'lat'],
  ['Longitude', 'lon'],
  ['Gateway', 'gateway'],
  ['Gateway latitude', 'baseLat'],
  ['Gateway longitude', 'baseLon'],
  ['RSSI', 'rssi'],
  ['SNR', 'snr'],
  ['Gateway EUI', null],
  ['Spreading factor', null],
];
/** So many fields of the decoded payload become columns too, for the user to choose or filter by. */
const PAYLOAD_FIELDS = 20;
/** How deep an uplink may lie in an answer of the API, or in an event of the console. */
const DEEPEST = 4;
const SNIFFED_BYTES = 1 << 18;
const [NEWLINE, QUOTE, BACKSLASH, OPEN, CLOSE] = [...'\n"\\{}'].map((mark) => mark.charCodeAt(0));

export const holdsUplinks = (bytes: Uint8Array): boolean =>
  /[{,]\s*"(rx_metadata|rxInfo|rx_info)"\s*:\s*\[/.test(decodeText(bytes.subarray(0, SNIFFED_BYTES)));

/**
 * Each outermost object, whatever lies between them: line breaks, the commas of a list, or MQTT topics. A long log is so
 * never in memory as objects all at once. A brace at the start of a line ends an object that was cut short.
 */
function* objectsIn(bytes: Uint8Array): Generator<Uint8Array> {
  let [start, depth, isInText] = [0, 0, false];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === NEWLINE) {
      isInText = false;
      if (depth > 0 && bytes[at + 1] === OPEN) {
        yield bytes.subarray(start, at);
        depth = 0;
      }
    } else if (isInText) {
      if (byte === BACKSLASH) at++;
      else if (byte === QUOTE) isInText = false;
    } else if (byte === OPEN) {
      if (depth++ === 0) start = at;
    } else if (depth > 0) {
      if (byte === QUOTE) isInText = true;
      else if (byte === CLOSE && --depth === 0) yield bytes.subarray(start, at + 1);
    }
  }
  if (depth > 0) yield bytes.subarray(start);
}

const itemIn = (value: unknown): Item => (isRecord(value) ? value : {});
const textOf = (value: unknown): string =>
  /^(string|number)$/.test(typeof value) ? String(value).trim() : '';
const valueAt = (item: unknown, path: string): unknown =>
  path.split('.').reduce((part, key) => itemIn(part)[key], item);
const firstText = (item: unknown, ...paths: string[]): string =>
  paths.map((path) => textOf(valueAt(item, path))).find(Boolean) ?? '';

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const receptionsOf = (item: Item): unknown =>
  valueAt(item, 'uplink_message.rx_metadata') ?? item.rx_metadata ?? item.rxInfo ?? item.rx_info;

function uplinksIn(value: unknown, depth = 0): Item[] {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return [];
  if (isRecord(value) && Array.isArray(receptionsOf(value))) return [value];
  return Object.values(value).flatMap((part) => uplinksIn(part, depth + 1));
}

/** ChirpStack 3 writes an EUI in base 64, and shows it in hexadecimal. */
const inHex = (eui: string): string =>
  /^[A-Za-z\d+/]{11}=$/.test(eui)
    ? Array.from(atob(eui), (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('')
    : eui;

/** Its name, and its EUI. Every gateway of another network has the one id "packetbroker". */
function gatewayOf(reception: unknown): [string, string] {
  const eui = inHex(
    firstText(
      reception,
      'packet_broker.forwarder_gateway_eui',
      'gateway_ids.eui',
      'gatewayId',
      'gatewayID',
      'gateway_id',
    ),
  );
  const name = firstText(reception, 'packet_broker.forwarder_gateway_id', 'gateway_ids.gateway_id', 'name');
  return [name === 'packetbroker' ? eui || name : name || eui, eui];
}

const positionAt = (item: unknown, path: string): string[] =>
  ['latitude', 'longitude'].map((axis) => firstText(item, `${path}.${axis}`));

const isRelayed = (uplink: Item, reception: unknown): boolean =>
  Boolean(
    uplink.relayRxInfo ??
    uplink.relay_rx_info ??
    itemIn(reception).relay ??
    valueAt(reception, 'metadata.relay_id'),
  );

/** Gathers the rows of uplinks. */
class Receptions {
  readonly rows: Row[] = [];
  readonly skipped: Skipped[] = [];
  readonly fields: string[] = [];
  adaptedCount = 0;
  private readonly places = new Places();
  /** By device: where the server has it registered, unless it ever sent a position of its own. */
  private readonly registered = new Map<string, string[] | null>();

  constructor(private readonly name: string) {}

  skip(number: number, reason: string): void {
    checkSurveySize(this.skipped.push({ where: `${this.name}, message ${number}`, reason }));
  }

  add(number: number, uplink: Item): void {
    if (uplink.simulated === true) return this.skip(number, 'It is simulated.');
    const message = itemIn(uplink.uplink_message ?? uplink);
    const device = inHex(
      firstText(
        uplink,
        'end_device_ids.device_id',
        'deviceInfo.deviceName',
        'device_info.device_name',
        'deviceName',
        'deviceInfo.devEui',
        'devEUI',
      ),
    );
    const decoded = message.decoded_payload ?? message.object ?? message.objectJSON;
    const payload = fieldsOf(itemIn(typeof decoded === 'string' ? parsed(decoded) : decoded));
    const [lon, lat] = this.places.of(payload) ?? ['', ''];
    if (lat) this.registered.set(device, null);
    else if (this.registered.get(device) !== null && valueAt(message, 'locations.user'))
      this.registered.set(device, positionAt(message, 'locations.user'));
    for (const path in payload)
      if (this.fields.length < PAYLOAD_FIELDS && !this.fields.includes(path)) this.fields.push(path);
    if (uplink.adr === true) this.adaptedCount++;
    const spreadingFactor = firstText(
      message,
      'settings.data_rate.lora.spreading_factor',
      'txInfo.modulation.lora.spreadingFactor',
      'txInfo.loRaModulationInfo.spreadingFactor',
    );
    for (const reception of receptionsOf(uplink) as unknown[]) {
      if (isRelayed(uplink, reception)) {
        this.skip(number, 'It came through a relay.');
        continue;
      }
      const [gateway, eui] = gatewayOf(reception);
      const levels = [firstText(reception, 'rssi', 'channel_rssi'), firstText(reception, 'snr', 'loRaSNR')];
      const cells = [device, lat, lon, gateway].concat(
        positionAt(reception, 'location'),
        levels,
        [eui, spreadingFactor],
        this.fields.map((path) => payload[path] ?? ''),
      );
      checkSurveySize(this.rows.push({ number, cells }));
    }
  }

  /** With the registered position in the rows of a device that sent none. */
  placedRows(): Row[] {
    return this.rows.map((row) => {
      const place = this.registered.get(row.cells[0]);
      return place ? { ...row, cells: [row.cells[0], ...place, ...row.cells.slice(3)] } : row;
    });
  }
}

export function readUplinks({ name, bytes }: Source): SurveyTable {
  // Windows PowerShell saves what a program prints as UTF-16.
  const isWide = bytes.subarray(0, 4).includes(0);
  const receptions = new Receptions(name);
  let count = 0;
  for (const piece of objectsIn(isWide ? new TextEncoder().encode(decodeText(bytes)) : bytes)) {
    const message = parsed(decodeText(piece));
    const uplinks = uplinksIn(message);
    if (message === undefined) receptions.skip(++count, 'It is cut short, or is not valid JSON.');
    else if (uplinks.length === 0) checkLineCount(++count);
    for (const uplink of uplinks) receptions.add(++count, uplink);
  }
  const { fields, skipped, adaptedCount } = receptions;
  return {
    name,
    noun: 'message',
    header: [...COLUMNS.map(([heading]) => heading), ...fields.map((path) => `Payload: ${path}`)],
    roles: [...COLUMNS.map(([, role]) => role), ...fields.map(() => null)],
    rows: receptions.placedRows(),
    skipped,
    origin: 'uplinks',
    notes:
      adaptedCount > 0
        ? [
            `ADR was on in ${plural(adaptedCount, 'uplink')}. If it lowered the power, the fit shows too much loss near the gateways.`,
          ]
        : [],
  };
}
