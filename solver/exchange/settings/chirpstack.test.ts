import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { CHIRPSTACK_PLUGIN } from './chirpstack';

const plugin = runInNewContext(`${CHIRPSTACK_PLUGIN.replace(/^export /gm, '')}; ({ id, name, handle })`);

/** The fields are named as chirpstack/src/adr/plugin.rs names them. */
const answer = (deviceVariables, changes) => ({
  ...plugin.handle({
    ...{ adr: true, dr: 2, txPowerIndex: 1, nbTrans: 2, minDr: 0, maxDr: 5, maxTxPowerIndex: 7 },
    deviceVariables,
    ...changes,
  }),
});
const UNCHANGED = { dr: 2, txPowerIndex: 1, nbTrans: 2 };

it('exports the three functions that the server calls', () => {
  expect(CHIRPSTACK_PLUGIN.match(/(?<=^export function )\w+/gm)).toEqual(['id', 'name', 'handle']);
  expect([typeof plugin.id(), typeof plugin.name()]).toEqual(['string', 'string']);
});

it('answers with a device’s variables as numbers, zeros too', () => {
  expect(answer({ data_rate: '0', tx_power_index: '0', nb_trans: ' 3' })).toEqual({
    dr: 0,
    txPowerIndex: 0,
    nbTrans: 3,
  });
});

it('leaves a setting alone if its variable is missing, malformed or out of range, or if the device has ADR off', () => {
  expect(answer({})).toEqual(UNCHANGED);
  expect(answer({ data_rate: '', tx_power_index: '2.5', nb_trans: 'three' })).toEqual(UNCHANGED);
  expect(answer({ data_rate: '6', tx_power_index: '8', nb_trans: '0' })).toEqual(UNCHANGED);
  expect(answer({ data_rate: '5' }, { adr: false })).toEqual(UNCHANGED);
});
