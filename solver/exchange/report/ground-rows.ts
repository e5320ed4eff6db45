// The report's assumptions about the place: the path loss model, and all that is added to it or fitted to it.
import { MEASURED_SPREAD_DB } from '../../planning/chance';
import { activeDevices, activeLinks } from '../../planning/results';
import type { AccountRow } from '../../presentation/accounts';
import { formsOf } from '../../presentation/forms';
import { describeClutter } from '../../presentation/ground-fields';
import { findById, nameOf, typeOf } from '../../project/lookup';
import { type Area, DEFAULTS, type Link, type Project } from '../../project/schema';
import { type ClutterId, CLUTTERS } from '../../propagation/clutter';
import { environmentIn, type ModelSettings } from '../../propagation/model';
import { MODELS } from '../../propagation/models';
import { BUILDING_DB, MOST_BUILDINGS_DB, USUAL_HEIGHT_M } from '../../propagation/obstacles';
import { quoted } from '../../text/input-error';
import { formatDb, listSome, plural } from '../../text/units';
import type { Handover } from '../formats/format';
import { describeSpan, listTally, sentences } from '../../text/amounts';

export function describeModel(settings: ModelSettings): string {
  const { name, numbers = {}, environments } = MODELS[settings.model];
  const { exponent, offsetDb, locationPercent } = {
    ...numbers,
    ...Object.fromEntries(Object.entries(settings).filter(([key]) => key in numbers)),
  };
  const parts = [
    environments && environmentIn(environments, settings).name.toLowerCase(),
    exponent && `exponent ${exponent}`,
    offsetDb && `offset ${formatDb(offsetDb)}`,
    locationPercent && `${locationPercent}% of locations`,
  ];
  return [name, ...parts.filter(Boolean)].join(', ');
}

/** The links whose own settings count. Those of a mesh carry nothing, but each gives the loss of its path. */
export const countedLinks = ({ project, plan }: Handover): readonly Link[] =>
  formsOf(project).hasRoutes ? activeLinks(project, plan) : project.links;

function describePathLoss(handover: Handover): string {
  const { project } = handover;
  const { fadeMarginDb = DEFAULTS.fadeMarginDb } = project.propagation;
  const links = countedLinks(handover);
  const measured = links.filter(({ pathLossDb }) => pathLossDb !== undefined).length;
  const own = links.flatMap(({ propagation, pathLossDb }) =>
    propagation && pathLossDb === undefined ? MODELS[propagation.model].name : [],
  );
  const extraDb = links.flatMap(({ extraLossDb }) => extraLossDb || []);
  return sentences(
    `${describeModel(project.propagation)}; a fade margin of ${formatDb(fadeMarginDb)}`,
    measured && `${plural(measured, 'link has', 'links have')} a measured loss instead`,
    extraDb.length &&
      `${plural(extraDb.length, 'link has', 'links have')} an extra loss of ${describeSpan(extraDb, formatDb)}`,
    own.length &&
      `${plural(own.length, 'link has a model of its', 'links have a model of their')} own: ${listSome([...new Set(own)], String)}`,
  );
}

function describeSpread({ project, plan }: Handover): string {
  const { spreadDb = DEFAULTS.spreadDb } = project.propagation;
  const hasMeasured = activeLinks(project, plan).some(({ pathLossDb }) => pathLossDb !== undefined);
  return sentences(
    `Real path losses vary around the model’s with a standard deviation of ${formatDb(spreadDb)}${project.propagation.spreadDb === undefined ? ', which is the default' : ''}`,
    hasMeasured && `For a measured loss it is ${formatDb(Math.min(spreadDb, MEASURED_SPREAD_DB))}`,
    formsOf(project).hasRoutes
      ? 'This determines each link’s chance of working, and does not affect battery life'
      : 'The simulation takes each path at the model’s loss with the fade margin, so real nodes will hear some neighbours better and others worse',
  );
}

function describeTerrain({ propagation: { terrain } }: Project): string {
  if (!terrain) return 'No terrain is loaded, so the ground is assumed to be level';
  const files = listSome(terrain.files, ({ name }) => name) || 'The links’ stored profiles';
  return sentences(
    `${files}, ${(terrain.diffraction ?? DEFAULTS.diffraction) ? 'with Bullington diffraction' : 'without diffraction'}`,
    terrain.files.some(({ generated }) => generated) && 'These hills are generated, and are not real terrain',
  );
}

export function clutterName(id: ClutterId): string {
  const { name, heightM } = CLUTTERS[id];
  return heightM > 0 ? `among ${name.toLowerCase()} of ${heightM} m` : 'in the clear';
}

const notCounted = ({ propagation: { model } }: Project): string | false =>
  Boolean(MODELS[model].holdsClutter) &&
  `${MODELS[model].name} already includes such losses, so these areas add none`;

function describeSurroundings({ project, plan }: Handover): string {
  const { clutter = 'none', model } = project.propagation;
  const own = activeDevices(project, plan).flatMap((device) =>
    device.clutter && device.clutter !== clutter ? clutterName(device.clutter) : [],
  );
  const usual = describeClutter(project.propagation) ?? 'no clutter loss is added';
  const others = listTally(
    own,
    (name, count) => `${plural(count, 'device stands', 'devices stand')} ${name}`,
  );
  if (MODELS[model].holdsClutter)
    return `No clutter loss is added, since ${MODELS[model].name} already includes it`;
  return `${usual[0].toUpperCase()}${usual.slice(1)}${others && `, except that ${others}`}`;
}

function describeSiteLosses({ project, plan }: Handover): string {
  const lossesDb = activeDevices(project, plan).flatMap(({ lossDb }) => lossDb || []);
  return sentences(
    lossesDb.length &&
      `${plural(lossesDb.length, 'device has', 'devices have')} a site loss of ${describeSpan(lossesDb, formatDb)}, which counts on every path, in addition to a measured loss too`,
  );
}

function describeBeams({ project, plan }: Handover): string {
  const directional = activeDevices(project, plan).filter(
    (device) => typeOf(project, device).beamDeg !== undefined,
  );
  const aimed = directional.filter(({ bearingDeg }) => bearingDeg !== undefined).length;
  return sentences(
    aimed &&
      `${plural(aimed, 'antenna is', 'antennas are')} aimed. At θ off its bearing, an antenna loses 12 (θ / beamwidth)² dB, up to its front-to-back ratio. Tilt and the vertical pattern are not modelled`,
    directional.length > aimed &&
      `${plural(directional.length - aimed, 'directional antenna has no bearing, and is', 'directional antennas have no bearing, and are')} taken as aimed at each peer`,
  );
}

function describeAreas(project: Project): string {
  const ofKind = (kind: Area['kind']): Area[] => (project.areas ?? []).filter((area) => area.kind === kind);
  const [woods, buildings, forbidden] = [ofKind('wood'), ofKind('building'), ofKind('forbidden')];
  const heights = (areas: readonly Area[], usualM: number): string =>
    `${describeSpan(
      areas.map(({ heightM = usualM }) => heightM),
      (metres) => String(Number(metres.toFixed(1))),
    )} m high`;
  const lossesDb = buildings.map(({ lossDb = BUILDING_DB }) => lossDb);
  return sentences(
    woods.length &&
      `${plural(woods.length, 'wood')}, ${heights(woods, USUAL_HEIGHT_M.wood)}, with the loss of ITU-R P.833`,
    buildings.length &&
      `${plural(buildings.length, 'building')}, ${heights(buildings, USUAL_HEIGHT_M.building)}, with a loss of ${describeSpan(lossesDb, formatDb)}${buildings.length > 1 ? ` each, and ${MOST_BUILDINGS_DB} dB at most on one path` : ''}`,
    woods.length + buildings.length > 0 && notCounted(project),
    forbidden.length &&
      `${plural(forbidden.length, 'exclusion area is', 'exclusion areas are')} closed to new relays and gateways`,
  );
}

/** A survey changes figures only by way of a calibration, which sets the log-distance model and a spread. */
function describeSurvey({ survey, propagation, deviceTypes }: Project): string | undefined {
  if (!survey) return undefined;
  const { name, points, powerDbm, type } = survey;
  const carried = findById(deviceTypes, type ?? '');
  const levels = describeSpan(
    points.map((point) => point[4]),
    (dbm) => String(Math.round(dbm)),
  );
  return sentences(
    `${quoted(name)}: ${plural(points.length, 'packet')} heard at ${levels} dBm${powerDbm === undefined ? '' : `, sent at ${formatDb(powerDbm, 'dBm')}`}${carried ? `, with a ${nameOf(carried)}` : ''}`,
    propagation.model === 'log-distance' && propagation.spreadDb !== undefined
      ? 'The survey affects the results only if the exponent, offset and shadowing above were calibrated on it'
      : 'The model is not fitted to it, so it changes no figure',
  );
}

export function groundRows(handover: Handover): AccountRow[] {
  const { project } = handover;
  return Object.entries({
    'Path loss': describePathLoss(handover),
    Shadowing: describeSpread(handover),
    Terrain: describeTerrain(project),
    Clutter: describeSurroundings(handover),
    Areas: describeAreas(project),
    'Site loss': describeSiteLosses(handover),
    Beams: describeBeams(handover),
    Survey: describeSurvey(project),
  }).flatMap(([label, text]) => (text ? [[label, text] as const] : []));
}
