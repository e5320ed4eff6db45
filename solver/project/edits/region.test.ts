import { describe, expect, it } from 'vitest';
import { describeSideEffects } from '../../presentation/side-effects';
import { bandLimits } from '../band-limits';
import { LORAWAN_REGIONS } from '../catalogue/lorawan';
import { packetProject, typesOnOffer } from '../catalogue/presets';
import { catalogueRadio, RADIOS } from '../catalogue/radios';
import { checkProject } from '../check';
import { withDrawnRouting } from '../automatic';
import { idsOf } from '../lookup';
import { example, withValue } from '../projects.testkit';
import { isAutomatic, isLorawan } from '../schema';
import { addLinks } from './add';
import { addAlternative } from './alternatives';
import { drawnIfBegunByHand } from './automatic-links';
import { setAccess, setRadio } from './equipment';
import { addFragment, fragmentOf } from './fragment';
import { setRegion } from './region';
import { selectionIn } from './remove';
import { updateSection } from './update';

const vineyard = example('vineyard');
const europe = setRegion(vineyard, 'EU868');
const withValues = (project, values) =>
  Object.entries(values).reduce((own, [path, value]) => withValue(own, path, value), project);
const withRadio = (project, radio) => setRadio(project, idsOf(project.deviceTypes), radio);
const radiosOf = ({ deviceTypes }) => deviceTypes.map(({ radio }) => radio);

function picked(project, id) {
  const after = checkProject(setRegion(checkProject(project), id));
  return { ...after, said: describeSideEffects(project, after).join(' ') };
}

describe('a LoRaWAN region', () => {
  it('replaces the band’s own limits, and brings an SX1302, unconfirmed uplinks and automatic routing', () => {
    const own = withValues(vineyard, {
      'band.channels': 3,
      'band.maxLoad': 0.2,
      'band.oneMode': true,
      'links.0.confirmed': true,
    });
    const after = picked(own, 'EU868');
    expect(after.band).toEqual({
      access: 'packet',
      protocol: 'lorawan',
      region: 'EU868',
      carrierHz: 868.1e6,
      ricianK: 4,
      routing: 'automatic',
    });
    expect(bandLimits(after)).toEqual({ channels: 8, dutyCycle: 0.01, maxEirpDbm: 16, maxLoad: Infinity });
    expect(after.links).toEqual(vineyard.links);
    expect(after.deviceTypes[2]).toMatchObject({
      name: 'SX1302 gateway',
      radio: 'sx1302-lorawan',
      demodulators: 8,
      relays: false,
      heightM: 10,
    });
    expect(after.deviceTypes[1].source).toContain('TS011');
    expect(after.said).toMatch(
      /8 channels.*load limit was removed.*own data rate.*sent 3 times.*LoRa gateway gets the radio “SX1302.*now automatic/,
    );
  });

  it('holds US915 to power index 5, and lifts that again in Europe', () => {
    const states = picked(europe, 'US915');
    expect(bandLimits(states)).toMatchObject({ channels: 8, dutyCycle: 1, maxEirpDbm: 20 });
    expect(states.said).toBe(
      'The plan is now LoRaWAN US915, with 8 channels, no duty cycle limit and at most 20 dBm EIRP.',
    );
    expect(setRegion(setRegion(europe, 'US915'), 'EU868')).toEqual(europe);
    expect(setRegion(europe, 'EU868')).toBe(europe);
  });

  it('keeps what the user chose under another', () => {
    const own = withValues(withDrawnRouting(europe), {
      'links.0.confirmed': true,
      'deviceTypes.2.radio': 'sx1262-lorawan',
    });
    const after = picked(own, 'AU915');
    expect([after.links[0].confirmed, isAutomatic(after), after.deviceTypes]).toEqual([
      true,
      false,
      own.deviceTypes,
    ]);
  });

  it('frees the modes that it lacks, and lowers attempts to the most of NbTrans', () => {
    const own = withValues(vineyard, {
      'links.0.mode': 'sf12',
      'links.1.mode': 'sf10',
      'linkDefaults.mode': 'sf11',
      'links.2.maxRounds': 16,
    });
    const { links, linkDefaults, said } = picked(own, 'US915');
    expect([links[0].mode, links[1].mode, linkDefaults.mode, links[2].maxRounds]).toEqual([
      undefined,
      'sf10',
      undefined,
      15,
    ]);
    expect(said).toMatch(/at most 15 times.*The region lacks the mode that was fixed, so S1 → Winery is/);
  });

  it('gives any catalogue radio’s plan LoRaWAN radios, of the same chip if that has LoRa', () => {
    for (const { radio } of RADIOS.filter(({ radio }) => radio.id !== 'sx1302-lorawan'))
      for (const { id } of LORAWAN_REGIONS) {
        const chip = /^(sx\d+(-(tuned|boost|rfo))?)/.exec(radio.id)?.[1] ?? 'sx1262';
        const own = withValue(withRadio(vineyard, radio), 'links.0.mode', radio.modes[0].id);
        expect(radiosOf(checkProject(setRegion(own, id))), radio.id).toEqual([
          `${chip}-lorawan`,
          `${chip}-lorawan`,
          'sx1302-lorawan',
        ]);
      }
    expect(picked(example('solar-chain'), 'EU868').said).toMatch(
      /the radio “SX1262, LoRaWAN”.*all the time, which a class A device does not/,
    );
  });

  it('leaves the gateways a radio that hears the user’s own', () => {
    const shipped = catalogueRadio('sx1262-lorawan');
    const modes = shipped.modes.map((mode, i) => ({ ...mode, id: `dr${5 - i}` }));
    expect(radiosOf(picked(withRadio(vineyard, { ...shipped, id: 'mine', modes }), 'EU868'))).toEqual([
      'mine',
      'mine',
      'mine',
    ]);
  });

  it('changes no other alternative', () => {
    expect(picked(addAlternative(vineyard, 'LoRaWAN'), 'EU868').alternatives[0].plan.band).toEqual(
      vineyard.band,
    );
  });
});

it('a type that is given an SX1302 gets its demodulators', () => {
  const { deviceTypes } = setRadio(vineyard, ['gateway'], catalogueRadio('sx1302-lorawan'));
  expect(deviceTypes.map(({ demodulators }) => demodulators)).toEqual([undefined, undefined, 8]);
});

describe('a LoRaWAN plan', () => {
  const implied = updateSection(europe, 'band', { routing: undefined });

  it('loses its protocol to a region that has none, and keeps its routing', () => {
    const after = picked(withValue(implied, 'links.0.confirmed', true), 'EU M');
    expect(after.band).toEqual({ ...vineyard.band, routing: 'automatic' });
    expect(after.links).toEqual(vineyard.links);
    expect(after.said).toMatch(/^The plan is no longer LoRaWAN. It has 1 channel/);
  });

  it('comes back from a shared band, with the routing that it has there', () => {
    const shared = checkProject(setAccess(implied, 'shared'));
    expect([isLorawan(shared), isAutomatic(shared)]).toEqual([false, true]);
    const back = checkProject(setAccess(shared, 'packet'));
    expect([isLorawan(back), bandLimits(back), radiosOf(back)]).toEqual([
      true,
      bandLimits(europe),
      radiosOf(europe),
    ]);
    expect(isAutomatic(setAccess(withDrawnRouting(shared), 'packet'))).toBe(false);
  });

  it('stays automatic when its first link is drawn, and that link is set as the defaults are', () => {
    const empty = { ...withValue(europe, 'linkDefaults.confirmed', true), links: [], flows: [] };
    const drawn = drawnIfBegunByHand(empty, addLinks(empty, [{ from: 's1', to: 'gw' }]));
    expect([isAutomatic(drawn), drawn.links[0].confirmed]).toEqual([true, true]);
  });

  it('keeps its fields in a copy, and fits what is pasted from another plan', () => {
    const pair = selectionIn('devices', ['s1', 'gw']);
    const own = withValues(europe, { 'links.0.confirmed': true, 'flows.0.timing': 'random' });
    const copied = addFragment(own, fragmentOf(own, pair));
    expect([copied.links.at(-1).confirmed, copied.flows.at(-1).timing, copied.deviceTypes]).toEqual([
      true,
      'random',
      own.deviceTypes,
    ]);
    const foreign = withValues(vineyard, { 'links.0.maxRounds': 16, 'links.0.mode': 'sf12' });
    const { maxRounds, mode } = checkProject(
      addFragment(setRegion(europe, 'US915'), fragmentOf(foreign, pair)),
    ).links.at(-1);
    expect([maxRounds, mode]).toEqual([15, undefined]);
  });

  it('is offered the SX1302 as its gateway, and no board of another protocol', () => {
    const offered = typesOnOffer({ ...europe, deviceTypes: [] });
    expect(offered.filter(({ gateway }) => gateway)).toMatchObject([
      { id: 'gateway', radio: 'sx1302-lorawan' },
    ]);
    expect(offered.filter(({ radio }) => !radio.endsWith('-lorawan'))).toEqual([]);
    expect(radiosOf(packetProject())).toEqual(['sx1262-lorawan', 'sx1262-lorawan']);
  });
});
