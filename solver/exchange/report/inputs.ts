// The appendix of inputs: every setting of a type, radio, scheme, link or device that a figure depends on.
import { modelSettingsOf } from '../../planning/paths';
import { activeDevices, activeLinks } from '../../planning/results';
import { accountOf } from '../../presentation/accounts';
import { formsOf } from '../../presentation/forms';
import { AREA_NAMES } from '../../presentation/ground-fields';
import { RADIO_LISTS } from '../../presentation/radio-fields';
import { describeTrack } from '../../presentation/shift-fields';
import { deviceName, getById, linkName, nameOf, radioOf } from '../../project/lookup';
import { membersOf } from '../../project/mesh';
import { type Area, DEFAULTS, type Device, type DeviceType, type Link } from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { MODELS } from '../../propagation/models';
import { BUILDING_DB, USUAL_HEIGHT_M } from '../../propagation/obstacles';
import { quoted } from '../../text/input-error';
import {
  formatCount,
  formatDb,
  formatDistance,
  formatLimit,
  formatNumber,
  formatRate,
  listSome,
  plural,
} from '../../text/units';
import type { Handover } from '../formats/format';
import { tally } from '../../text/amounts';
import { describeBattery, longRows, usedTypes } from './assumptions';
import { clutterName, countedLinks, describeModel } from './ground-rows';
import { paragraph, type Part, section, table, tableOf } from './html';

/** Of areas, and of the rows that an import has skipped. */
const MOST_LISTED = 500;

const listed = (parts: readonly (string | false | 0 | undefined)[]): string =>
  parts.filter(Boolean).join('; ');

/** Nothing, if no row has anything to say. */
function wordTable(rows: readonly (readonly [string, string])[]): Part {
  const filled = rows.filter(([, text]) => text);
  return filled.length > 0 && table([], filled, 'words inputs');
}

const unlisted = (count: number): Part =>
  count > MOST_LISTED && paragraph(`${formatCount(count - MOST_LISTED)} more are not listed.`, 'caption');

function describeSupply(type: DeviceType): string {
  const { mains, shelfLifeYears, solar } = type;
  if (mains) return describeBattery(type);
  return listed([
    describeBattery(type),
    solar &&
      `it tilts ${solar.tiltDeg}°, faces ${solar.azimuthDeg}° and delivers ${formatLimit(solar.efficiency)}`,
    shelfLifeYears && `shelf life ${shelfLifeYears} y`,
  ]);
}

function typesAndLinks({ project, plan }: Handover): string {
  const [account, links] = [accountOf(project), activeLinks(project, plan)];
  // In a mesh, each node's own role says whether it repeats.
  const roleOf = ({ gateway, relays = DEFAULTS.relays }: DeviceType): (string | false | undefined)[] => [
    gateway && 'gateway',
    formsOf(project).hasRoutes && (relays ? 'can relay' : 'cannot relay'),
  ];
  return [
    tableOf(usedTypes(project), 'types', [
      ['Device type', nameOf],
      ['Role', (type) => roleOf(type).filter(Boolean).join(', ') || 'node'],
      ...account.types,
      ['Battery', describeSupply],
    ]),
    links.length === 0
      ? ''
      : tableOf(links, 'demands', [
          ['Link', (link) => linkName(project, link)],
          ['Length', (_, k) => formatDistance(plan.distanceM[k])],
          ...account.links,
          ['Offered traffic', (_, k) => formatRate(plan.fleet.offeredBps[k])],
          [
            'Path loss',
            (link) =>
              link.pathLossDb !== undefined ? 'measured' : MODELS[modelSettingsOf(project, link).model].name,
          ],
        ]),
  ].join('\n<br>\n');
}

function radios({ project }: Handover): Part[] {
  const used = formsOf(project).hasRadios
    ? new Set(usedTypes(project).map((type) => radioOf(project, type)))
    : [];
  const fields = [...formsOf(project).radio, ...RADIO_LISTS];
  return [...used].map((radio) =>
    section(
      3,
      `Radio: ${nameOf(radio)}`,
      wordTable(
        fields.map(({ label, unit = '', show }) => [label, `${show(radio, project)} ${unit}`.trim()]),
      ),
    ),
  );
}

function schemes({ project, plan }: Handover): Part {
  const ids = formsOf(project).hasSchemes
    ? activeLinks(project, plan).map(({ scheme }) => scheme as string)
    : [];
  const used = [...new Set(ids)].map((id) => getById(project.schemes ?? [], id));
  return (
    used.length > 0 &&
    tableOf(used, 'words', [
      ['Scheme', nameOf],
      [
        'Origin',
        ({ origin = 'unstated', packetBits }) =>
          `${origin}${packetBits ? `, for ${plural(packetBits, 'bit')}` : ''}`,
      ],
      ['Bits per symbol', ({ bitsPerSymbol }) => String(bitsPerSymbol)],
      ['Code rate', ({ codeRate }) => formatNumber(codeRate)],
      ['g, by round', ({ g }) => g.map(formatNumber).join('; ')],
      ['d, by round', ({ d }) => d.map(formatNumber).join('; ')],
    ])
  );
}

/** What the tables of links and of devices have no column for. */
function ownSettings(handover: Handover): Part {
  const { project, plan } = handover;
  const { hasRadios, hasRoutes } = formsOf(project);
  const ofDevice = ({ charge = DEFAULTS.charge, clutter, lossDb, bearingDeg, track }: Device): string =>
    listed([
      charge < 1 && `starts at ${formatLimit(charge)}`,
      clutter && `stands ${clutterName(clutter)}`,
      lossDb && `has a site loss of ${formatDb(lossDb)}`,
      bearingDeg !== undefined && `is aimed at ${bearingDeg}°`,
      track && `has a track of ${describeTrack(track)}`,
    ]);
  const ofLink = (link: Link): string => {
    const {
      pathLossDb,
      propagation,
      extraLossDb,
      weight = DEFAULTS.weight,
      maxPowerDbm,
      minGoodputBps,
    } = link;
    return listed([
      pathLossDb === undefined
        ? propagation && describeModel(propagation)
        : `a measured loss of ${formatDb(pathLossDb)}`,
      extraLossDb && `an extra loss of ${formatDb(extraLossDb)}`,
      hasRoutes && weight !== DEFAULTS.weight && `a weight of ${weight}`,
      hasRadios && hasRoutes && maxPowerDbm !== undefined && `at most ${formatDb(maxPowerDbm, 'dBm')}`,
      hasRadios && hasRoutes && minGoodputBps && `a minimum goodput of ${formatRate(minGoodputBps)}`,
    ]);
  };
  return wordTable([
    ...activeDevices(project, plan).map((device) => [nameOf(device), ofDevice(device)] as const),
    ...countedLinks(handover).map((link) => [linkName(project, link), ofLink(link)] as const),
  ]);
}

function groups({ project }: Handover): Part {
  const listing = formsOf(project).hasRoutes && !hasTalk(project) ? [] : (project.groups ?? []);
  return wordTable(
    listing.map((group) => [
      nameOf(group),
      listed([
        group.members
          ? listSome(membersOf(project, group), nameOf, MOST_LISTED) || 'No members'
          : hasTalk(project)
            ? 'Every device'
            : 'Every node',
        hasTalk(project) && group.repeater && `through ${deviceName(project, group.repeater)}`,
      ]),
    ]),
  );
}

function areas({ project }: Handover): Part[] {
  const describe = ({ name = '', kind, heightM, lossDb = BUILDING_DB }: Area): string =>
    JSON.stringify([
      name,
      AREA_NAMES[kind],
      kind === 'forbidden' ? '' : `${heightM ?? USUAL_HEIGHT_M[kind]} m`,
      kind === 'building' ? formatDb(lossDb) : '',
    ]);
  const kinds = tally((project.areas ?? []).map(describe));
  const rows = kinds
    .slice(0, MOST_LISTED)
    .map(([cells, count]) => [...JSON.parse(cells), formatCount(count)]);
  return [
    rows.length > 0 && table(['Name', 'Kind', 'Height', 'Loss', 'Count'], rows),
    unlisted(kinds.length),
  ];
}

export function inputSections(handover: Handover): Part[] {
  return [
    section(3, 'Assumptions in full', wordTable(longRows(handover))),
    ...(handover.project.importLosses ?? []).map(({ name, count, losses }) =>
      section(
        3,
        `Left out of the import of ${quoted(name)}`,
        wordTable(losses.slice(0, MOST_LISTED).map(({ where, reason }) => [where, reason])),
        unlisted(count),
      ),
    ),
    section(3, 'Device types and links', typesAndLinks(handover)),
    section(3, 'Devices and links with settings of their own', ownSettings(handover)),
    section(3, 'Groups', groups(handover)),
    ...radios(handover),
    section(3, 'Schemes', schemes(handover)),
    section(3, 'Areas', ...areas(handover)),
  ];
}
