import { expect, it } from 'vitest';
import { timeOnAirS } from '../../packet/air-time';
import { checkProject } from '../check';
import { addDeviceType } from '../edits/types';
import { BOARDS } from './boards';
import { batteryOf, CELLS } from './cells';
import { packetProject } from './presets';
import { catalogueRadio, RADIOS } from './radios';
import { limitsOf, regionOf, REGIONS } from './regions';

it('every radio and board makes a valid project, and everything names its source', () => {
  const radios = RADIOS.map(({ radio }) => radio);
  expect(() => checkProject(BOARDS.reduce(addDeviceType, packetProject()))).not.toThrow();
  expect(() => checkProject({ ...packetProject(), radios })).not.toThrow();
  expect([...radios, ...BOARDS, ...CELLS, ...REGIONS].filter(({ source }) => !source)).toEqual([]);
});

it('Meshtastic’s presets take their known time for 56 bytes', () => {
  const knownMs = {
    'short-turbo': 28.992,
    'short-fast': 57.984,
    'short-slow': 105.728,
    'medium-turbo': 95.488,
    'medium-fast': 190.976,
    'medium-slow': 361.472,
    'long-turbo': 476.16,
    'long-fast': 681.984,
    'long-moderate': 2166.784,
    'long-slow': 4071.424,
    'lite-fast': 381.952,
    'lite-slow': 722.944,
    'narrow-fast': 266.752,
    'narrow-slow': 484.352,
    'tiny-fast': 929.231,
    'tiny-slow': 2432.821,
  };
  const { modes } = catalogueRadio('sx1262-meshtastic-all');
  expect(
    Object.fromEntries(modes.map((mode) => [mode.id, Number((1000 * timeOnAirS(mode, 56)).toFixed(3))])),
  ).toEqual(knownMs);
  expect(modes.find(({ id }) => id === 'long-fast').sensitivityDbm).toBe(-131.5);
});

it('power steps end where the data sheets do', () => {
  const top = (id) => catalogueRadio(id).powers.at(-1);
  expect([top('sx1262-fsk'), top('sx1261-fsk')]).toEqual([
    { dbm: 22, mA: 117.9 },
    { dbm: 15, mA: 32.5 },
  ]);
  expect(catalogueRadio('sx1262-lorawan').powers).toContainEqual({ dbm: 14, mA: 89.3 });
});

it('cells add volts in series, and charge in parallel', () => {
  expect(batteryOf('li-ion-18650', 3, 2)).toMatchObject({ batteryVolts: 11.1, batteryMah: 5200 });
});

it('each region is known again by its limits, on any of its channels', () => {
  expect(REGIONS.map(({ id }) => regionOf(limitsOf(id)).id)).toEqual(REGIONS.map(({ id }) => id));
  expect(regionOf({ carrierHz: 868.1e6, dutyCycle: 0.01, maxEirpDbm: 16.15 }).id).toBe('EU M');
  expect(regionOf({ carrierHz: 868.1e6, dutyCycle: 0.1, maxEirpDbm: 16.15 })).toBeUndefined();
});

it('the SX1302 hears the devices’ modes at its data sheet’s sensitivities', () => {
  const [gateway, device] = ['sx1302-lorawan', 'sx1262-lorawan'].map((id) => catalogueRadio(id).modes);
  expect(gateway.map(({ id, lora }) => [id, lora])).toEqual(device.map(({ id, lora }) => [id, lora]));
  expect(gateway.map(({ sensitivityDbm }) => sensitivityDbm)).toEqual([
    -127, -129, -132.5, -135.5, -138, -141,
  ]);
});
