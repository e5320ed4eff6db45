import type { Radio } from '../equipment';
import type { DeviceType } from '../schema';
import { batteryOf } from './cells';
import { LORAWAN_RELAY } from './lorawan';
import { catalogueRadio, lorawanRadioLike, SX1302 } from './radios';

/** `idleMa` is what a meter shows between packets. On a board that listens always, that includes its receiver. */
function board(type: DeviceType & { readonly batteryVolts: number }, idleMa: number): DeviceType {
  const listeningMa = type.listen === 'always' ? (catalogueRadio(type.radio) as Radio).rxMa : 0;
  return { ...type, idleW: Number((1e-3 * (idleMa - listeningMa) * type.batteryVolts).toPrecision(9)) };
}

const TYPICAL = 'Typical of its kind, and unverified: measure your own idle current and wake charge.';
const GUESSED_WAKE = 'The wake charge is unverified.';

function meshtastic(id: string, name: string, idleMa: number, chip = 'sx1262', remark = ''): DeviceType {
  return board(
    {
      id,
      name,
      source: `${idleMa} mA with its receiver on, measured by HarukiToreda/Meshtastic-Experiments.${remark}`,
      radio: `${chip}-meshtastic`,
      listen: 'always',
      antennaGainDbi: 2,
      ...batteryOf('li-ion-18650'),
    },
    idleMa,
  );
}

function arduino(id: string, name: string, idleMa: number): DeviceType {
  return board(
    {
      id,
      name,
      source: `Asleep, as measured by things-nyc/LowPowerLoRaBoards. ${GUESSED_WAKE}`,
      radio: 'sx1276-boost-lorawan',
      wakeMc: 5,
      relays: false,
      ...batteryOf('li-ion-18650'),
    },
    idleMa,
  );
}

const RAK4631 = meshtastic('rak4631', 'RAK4631', 7);

/** The device types on offer for packet radios. */
export const BOARDS: readonly DeviceType[] = [
  board(
    {
      id: 'sensor',
      name: 'LoRa sensor',
      source: TYPICAL,
      radio: 'sx1262-lorawan',
      wakeMc: 10,
      relays: false,
      ...batteryOf('alkaline-aa', 2),
    },
    0.02,
  ),
  board(
    {
      id: 'relay',
      name: 'LoRa relay',
      source: `${TYPICAL} It wakes at agreed times, which its firmware must arrange.`,
      radio: 'sx1262-lorawan',
      wakeMc: 2,
      antennaGainDbi: 2,
      heightM: 4,
      ...batteryOf('lisocl2-c'),
    },
    0.02,
  ),
  {
    id: 'gateway',
    name: 'LoRa gateway',
    source: 'An SX1262’s figures stand in for those of a gateway’s chip, which hears all modes at once.',
    radio: 'sx1262-lorawan',
    listen: 'always',
    antennaGainDbi: 3,
    heightM: 10,
    mains: true,
    gateway: true,
  },
  arduino('moteino-m0', 'Moteino M0 with RFM95', 0.013),
  arduino('feather-m0', 'Feather M0 with RFM95', 1.23),
  RAK4631,
  {
    ...RAK4631,
    id: 'rak4631-solar',
    name: 'Solar RAK4631',
    source: `${RAK4631.source} The panel and its charger are unverified.`,
    heightM: 6,
    ...batteryOf('li-ion-18650', 1, 2),
    solar: { peakW: 2, tiltDeg: 60, azimuthDeg: 180, efficiency: 0.6 },
  },
  meshtastic(
    'heltec-t114',
    'Heltec T114',
    7,
    'sx1262',
    ' Its runs to empty were up to a third shorter than that gives.',
  ),
  meshtastic('heltec-v3', 'Heltec V3', 103.6),
  meshtastic('heltec-v2', 'Heltec V2', 53.2, 'sx1276-boost'),
  board(
    {
      id: 'nrf52840',
      name: 'nRF52840 sensor',
      source: `The bare chip asleep with its clock running, from jnsbyr/nrf52-ble-test. ${GUESSED_WAKE}`,
      radio: 'nrf52840-802154',
      maxPowerDbm: 0,
      wakeMc: 0.1,
      ...batteryOf('cr2032'),
    },
    0.00316,
  ),
  board(
    {
      id: 'cc1350',
      name: 'CC1350 sensor',
      source: `The bare chip in standby, from TI’s data sheet SWRS183B. ${GUESSED_WAKE}`,
      radio: 'cc1350',
      wakeMc: 0.1,
      ...batteryOf('lisocl2-aa'),
    },
    0.0007,
  ),
];

/** What LoRaWAN changes of the boards with these ids. */
export const UNDER_LORAWAN = {
  relay: {
    name: 'LoRaWAN relay',
    source: `${TYPICAL} Under LoRaWAN it is a TS011 relay: it wakes on radio, serves at most ${LORAWAN_RELAY.mostDevices} devices, and speaks straight to a gateway.`,
  },
  gateway: {
    name: 'SX1302 gateway',
    source:
      'The SX1302 has 16 demodulators, of which only 8 take SF11 and SF12 (its data sheet 1.0). Those long packets fill a gateway first, so 8 are counted. The antenna and the mast are typical, and unverified.',
    radio: SX1302.id,
    listen: 'always',
    demodulators: 8,
    relays: false,
  },
} as const satisfies Record<string, Partial<DeviceType>>;

/** The device types on offer in a mesh. */
export const MESH_BOARDS: readonly DeviceType[] = BOARDS.filter(({ radio }) =>
  radio?.endsWith('-meshtastic'),
);

/** The device types on offer under LoRaWAN. */
export const LORAWAN_BOARDS: readonly DeviceType[] = BOARDS.filter(
  ({ radio = '' }) => lorawanRadioLike(radio).id === radio,
).map((type) => ({ ...type, ...UNDER_LORAWAN[type.id as keyof typeof UNDER_LORAWAN] }));
