import { describe, expect, it } from 'vitest';
import { automatic } from '../planning/automatic/automatic.testkit';
import { Supplier } from '../planning/automatic/supplier';
import { plan } from '../planning/plan';
import { limitsOf } from '../project/catalogue/regions';
import { nextAmount } from '../project/edits/flows';
import { setRegion } from '../project/edits/region';
import { updateSection } from '../project/edits/update';
import { example, withValue } from '../project/projects.testkit';
import { MODE_FIELD, MODE_PICKER } from './choice-fields';
import { applying } from './field';
import { formsOf } from './forms';
import { NB_TRANS } from './link-fields';
import { planNotes } from './notes';
import { BAND_FIELDS } from './project-fields';
import { protocolOffer, REGION } from './region-fields';

const vineyard = example('vineyard');
const [europe, states] = ['EU868', 'US915'].map((id) => setRegion(vineyard, id));

describe('the forms of a LoRaWAN plan', () => {
  const labelsOf = (project) => {
    const { band, radio, link, flow, type } = formsOf(project);
    return [...applying(band.usual, [project.band]), ...radio, ...link.usual, ...flow, ...type.seldom].map(
      ({ label }) => label,
    );
  };
  const only = (a, b) => labelsOf(a).filter((label) => !labelsOf(b).includes(label));

  it('show what applies', () => {
    expect(only(europe, vineyard)).toEqual(['NbTrans', 'Confirmed']);
    expect(only(vineyard, europe)).toEqual([
      'One mode for all',
      'Maximum payload',
      'ACK wait',
      'Max. attempts',
    ]);
    expect(labelsOf(vineyard)).toEqual(expect.arrayContaining(['Timing', 'Demodulators']));
    expect(labelsOf(withValue(europe, 'band.oneMode', true))).toContain('One mode for all');
    expect(() => NB_TRANS.read('16', europe.links[0], europe)).toThrow('to 15');
  });

  it('show the region’s limits in empty fields', () => {
    const fallbacks = ({ band }) =>
      ['maxEirpDbm', 'dutyCycle', 'channels', 'maxLoad'].map((key) => BAND_FIELDS[key].fallback(band));
    expect([europe, states, vineyard].map(fallbacks)).toEqual([
      ['16', '1', '8', 'none'],
      ['30', '100', '8', 'none'],
      ['none', '100', '1', '100'],
    ]);
    expect(REGION.note(states)).toMatch(/DR0 to DR3.*400 ms.*set to 20 dBm.*index 5/);
  });

  it('offer the region’s data rates, and read them by either name', () => {
    const [link] = states.links;
    expect(MODE_PICKER.options([link], states).map(({ name }) => name)).toEqual([
      'Best available',
      'DR3 (SF7)',
      'DR2 (SF8)',
      'DR1 (SF9)',
      'DR0 (SF10)',
    ]);
    expect(MODE_FIELD.show({ ...link, mode: 'sf9' }, europe)).toBe('DR3 (SF9)');
    for (const text of ['dr1', 'SF9', 'DR1 (SF9)'])
      expect(MODE_FIELD.read(text, link, states)).toEqual({ mode: 'sf9' });
    for (const text of ['SF12', 'DR5', 'DR3 (SF9)'])
      expect(() => MODE_FIELD.read(text, link, states)).toThrow('No mode');
  });
});

describe('field sensors in US915', () => {
  const start = automatic(
    [
      ['g', 'gateway', 0],
      ['s', 'sensor', 1500],
    ],
    [],
    {},
    'Field sensors',
  );
  const base = { ...setRegion(start, 'US915'), flows: [{ id: 'f', from: 's', ...nextAmount(start) }] };
  function solvedWith(band) {
    const project = new Supplier().supplyNow(updateSection(base, 'band', band));
    const planned = plan(project, ['mgo']);
    return [planned.results[0].solved.packets.lorawan.txPowerIndex[0], planNotes(project, planned)];
  }

  it('send the default message at index 5 or later, and are warned of more power on eight channels', () => {
    expect(solvedWith({})).toEqual([5, []]);
    // An SX1262 reaches 22 dBm, which is index 4.
    expect(solvedWith({ maxEirpDbm: undefined })).toEqual([
      4,
      [expect.stringMatching(/index below 5.*EIRP limit to 20 dBm/)],
    ]);
    expect(solvedWith({ maxEirpDbm: undefined, channels: 64 })).toEqual([4, []]);
  });
});

describe('LoRaWAN is offered', () => {
  it.each([
    [limitsOf('EU M'), 'EU868'],
    [limitsOf('EU P'), 'EU868'],
    [limitsOf('US'), 'US915'],
    [limitsOf('ANZ'), 'AU915'],
    [limitsOf('IN'), 'IN865'],
    [{ carrierHz: 904e6, dutyCycle: 0.5 }, 'US915'],
    [limitsOf('NZ 865'), undefined],
    [{ carrierHz: 169e6 }, undefined],
  ])('at %j as %s', (band, region) => {
    expect(protocolOffer(updateSection(vineyard, 'band', band))?.region).toBe(region);
  });

  it('to no plan that has it, or has other radios', () => {
    expect([europe, setRegion(vineyard, 'Meshtastic US'), example('rescue-team')].map(protocolOffer)).toEqual(
      [undefined, undefined, undefined],
    );
  });
});
