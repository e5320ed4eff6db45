import { describe, expect, it } from 'vitest';
import { ACCESS } from '../../presentation/project-fields';
import { protocolOffer, REGION } from '../../presentation/region-fields';
import { describeSideEffects } from '../../presentation/side-effects';
import { MESHTASTIC_REGIONS } from '../catalogue/meshtastic';
import { packetProject, typesOnOffer } from '../catalogue/presets';
import { catalogueRadio, RADIOS } from '../catalogue/radios';
import { limitsOf } from '../catalogue/regions';
import { checkProject } from '../check';
import { idsOf } from '../lookup';
import { comparedPresets } from '../mesh';
import { example, withValue } from '../projects.testkit';
import { addDevices } from './add';
import { editRadio, setRadio } from './equipment';
import { addFlowsFrom } from './flows';
import { withUsablePreset } from './mesh-fit';
import { setRole } from './own-traffic';
import { setRegion } from './region';
import { updateSection } from './update';

const vineyard = example('vineyard');
const inRegion = (project, id) => checkProject(setRegion(project, id));
const [europe, states] = ['EU_868', 'US'].map((id) => inRegion(vineyard, `Meshtastic ${id}`));
const said = (before, after) => describeSideEffects(before, checkProject(after)).join(' ');
const withRadios = (project, id) => setRadio(project, idsOf(project.deviceTypes), catalogueRadio(id));

describe('one of Meshtastic’s regions', () => {
  it('makes the plan a mesh on LongFast, whose nodes send node info and position to everyone', () => {
    expect(europe.band).toMatchObject({ protocol: 'meshtastic', carrierHz: 869.525e6, preset: 'long-fast' });
    expect(europe.band).not.toHaveProperty('dutyCycle');
    expect(europe.groups).toEqual([{ id: 'everyone', name: 'Everyone' }]);
    expect(europe.flows.slice(0, vineyard.flows.length)).toEqual(vineyard.flows);
    // As in meshtastic-traffic.csv, less the header of 16 bytes.
    expect(europe.flows.slice(vineyard.flows.length)).toMatchObject(
      vineyard.devices.flatMap(({ id: from }) => [
        { from, group: 'everyone', bytes: 102 - 16, intervalS: 10_800, holdAbove: 0.4 },
        { from, group: 'everyone', bytes: 50 - 16, intervalS: 3600, holdAbove: 0.25 },
      ]),
    );
    expect(said(vineyard, europe)).toMatch(
      /mesh in EU_868, with a duty cycle of 10% and at most 27 dBm.*16.15 dBm was removed.*LongFast.*node info.*SX1262, Meshtastic/,
    );
    expect(setRegion(europe, REGION.picked(europe))).toBe(europe);
  });

  it.each(MESHTASTIC_REGIONS)('gives all presets of $id, also to a type that is added', (region) => {
    const mesh = inRegion(europe, `Meshtastic ${region.id}`);
    const grown = typesOnOffer(mesh).reduce((own, type) => addDevices(own, [{ lat: 1, lon: 1 }], type), mesh);
    expect(comparedPresets(checkProject(grown))).toHaveLength(region.id === 'EU_868' ? 7 : 9);
    expect(mesh.band.carrierHz).toSatisfy((hz) => region.fromHz < hz && hz < region.toHz);
    expect(mesh.flows).toBe(europe.flows);
  });

  it('suits any radio of the catalogue, and keeps one of the user’s own that has presets', () => {
    for (const { radio } of RADIOS)
      expect(comparedPresets(inRegion(withRadios(vineyard, radio.id), 'Meshtastic US'))).toHaveLength(9);
    const own = editRadio(europe, { ...europe.radios[0], rxMa: 9 });
    expect(inRegion(own, 'Meshtastic US').radios).toEqual(own.radios);
  });

  it('takes LoRaWAN’s gateways and confirmations away', () => {
    const lorawan = withValue(inRegion(vineyard, 'EU868'), 'links.0.confirmed', true);
    const mesh = inRegion(lorawan, 'Meshtastic EU_868');
    expect(JSON.stringify(mesh)).not.toMatch(/SX1302|demodulators|confirmed/);
    expect(said(lorawan, mesh)).not.toMatch(/class A|acknowledged/);
  });

  it('sends a message that is too long for a packet as several', () => {
    const long = withValue(withValue(vineyard, 'flows.0.bytes', 600), 'flows.0.intervalS', 900);
    const mesh = inRegion(long, 'Meshtastic US');
    expect(mesh.flows[0]).toMatchObject({ bytes: 200, intervalS: 300 });
    expect(said(long, mesh)).toContain('1 flow had messages too long for a packet');
  });
});

describe('a preset that is lost', () => {
  const turbo = (preset) => checkProject(updateSection(states, 'band', { preset }));

  it.each([
    ['SHORT_TURBO', 'short-fast', /lacks ShortTurbo, so the preset is now ShortFast/],
    ['long-turbo', 'medium-slow', /lacks LongTurbo, so the preset is now MediumSlow/],
  ])('%s gives way to %s, which is nearest in sensitivity', (preset, next, sentence) => {
    const before = turbo(preset);
    const refitted = withUsablePreset(before, withRadios(before, 'sx1262-meshtastic'));
    for (const after of [setRegion(before, 'Meshtastic EU_868'), refitted]) {
      expect(after.band.preset).toBe(next);
      expect(said(before, after)).toMatch(sentence);
    }
  });

  it('is not spoken of where the user picks another', () => {
    expect(said(states, turbo('long-turbo'))).toBe('');
  });
});

describe('a mesh that ends', () => {
  const [{ id }] = europe.devices;
  const mesh = checkProject(setRole(addFlowsFrom(europe, [id]), [id], 'router'));

  it.each(['EU868', 'EU P'])(
    'in %s loses only the nodes’ own packets, and says what cannot work',
    (region) => {
      const left = inRegion(mesh, region);
      expect(left.flows).toEqual([...vineyard.flows, mesh.flows.at(-1)]);
      expect(said(mesh, left)).toMatch(
        new RegExp(
          `no longer a Meshtastic.*roles.*removed: ${2 * mesh.devices.length} flows.*1 flow goes to a group`,
        ),
      );
      const back = inRegion(left, 'Meshtastic EU_868');
      expect([back.devices, back.groups, back.flows.length]).toEqual([
        mesh.devices,
        mesh.groups,
        mesh.flows.length,
      ]);
    },
  );

  it('on a shared band comes back as it was, whatever has been added meanwhile', () => {
    const shared = checkProject(ACCESS.pick('shared', mesh));
    expect(said(mesh, shared)).toContain('no longer a Meshtastic mesh');
    expect(checkProject(ACCESS.pick('packet', shared))).toMatchObject(mesh);
    const handheld = typesOnOffer(shared).find((type) => type.id === 'handheld');
    const grown = withValue(addDevices(shared, [{ lat: 1, lon: 1 }], handheld), 'flows.0.bytes', 2000);
    expect(checkProject(ACCESS.pick('packet', checkProject(grown))).flows[0].bytes).toBe(223);
  });
});

it.each([
  [limitsOf('EU P'), 'EU_868'],
  [limitsOf('EU M'), 'EU_868'],
  [limitsOf('US'), 'US'],
  [limitsOf('TH'), 'TH'],
  [limitsOf('NZ 865'), 'NZ_865'],
  [{ carrierHz: 169e6 }, undefined],
])('a plan with Meshtastic radios at %j is offered %s', (band, region) => {
  const older = withRadios(updateSection(packetProject(), 'band', band), 'sx1262-meshtastic');
  const offer = protocolOffer(older);
  expect(offer && inRegion(older, offer.region).band.region).toBe(region);
});
