// The marks of a mesh that are on the map, for its legend and its picture.
import { CUT_OFF, PAIR_KINDS, type PairKind } from '../../solver/presentation/map-hearing';
import { MISS_LABEL } from '../../solver/presentation/map-misses';
import { roleName } from '../../solver/presentation/mesh-fields';
import { roleOf } from '../../solver/project/mesh';
import { ROLES } from '../../solver/project/schema';
import type { KeySymbol } from './key-symbols';
import { MARK, TONE } from './looks';
import type { Scene } from './scene';
import type { SceneMesh } from './scene-mesh';

export interface KeyEntry {
  readonly symbol: KeySymbol;
  readonly label: string;
  readonly explanation?: string;
}

/** What a picture says of the colours and the lines. */
export function meshRemarks({ scale, spread, lines }: SceneMesh, preset: string): string[] {
  if (spread) return [`${preset}: ${spread.sentence}`];
  const ends = scale && [...new Set([scale.textAt(0), scale.textAt(1)])];
  const colours = ends && `${scale.label} under ${preset}: ${ends.join(' (orange) to ')} (blue)`;
  return [colours ?? preset, ...(lines?.note ? [lines.note] : [])];
}

export function meshKey({ mesh = {}, project, mark, isGateway, stranded, missed, dots }: Scene): KeyEntry[] {
  const { lines, neighbours, spread, scale } = mesh;
  const roles = new Set(project.devices.map(roleOf));
  const kinds = new Set([...(lines?.drawn ?? []), ...(neighbours?.pairs ?? [])].map(({ kind }) => kind));
  const hops = [...new Set(spread?.arrows.map(({ hop }) => hop))].sort();
  const entries: (KeyEntry | false | undefined)[] = [
    ...hops.map((hop) => ({ symbol: hop, label: `Hop ${hop}` })),
    spread && spread.repeaters.length > 0 && { symbol: 'repeated', label: 'Repeated it' },
    spread && spread.missed.length > 0 && { symbol: 'cutOff', label: 'Never reached' },
    spread &&
      dots.tone.filter((tone) => tone === TONE.unreached).length > spread.missed.length && {
        symbol: 'unreached',
        label: 'Does not have it',
      },
    ...ROLES.filter((role) => roles.has(role)).map((role) => ({ symbol: role, label: roleName({ role }) })),
    isGateway.includes(1) && { symbol: 'gateway', label: 'Gateway' },
    scale && dots.tone.includes(TONE.unsolved) && { symbol: 'lacking', label: scale.lacking },
    mark.includes(MARK.off) && { symbol: 'off', label: 'Switched off' },
    ...(Object.keys(PAIR_KINDS) as PairKind[])
      .filter((kind) => kinds.has(kind))
      .map((kind) => ({ symbol: kind, ...PAIR_KINDS[kind] })),
    project.links.length > 0 && {
      symbol: 'idle',
      label: 'Drawn link',
      explanation: 'It gives the loss of its path.',
    },
    stranded.size > 0 && { symbol: 'stranded', ...CUT_OFF },
    mark.includes(MARK.firstEmpty) && { symbol: 'firstEmpty', label: 'First empty' },
    missed.remarks.length > 0 && {
      symbol: 'misses',
      label: MISS_LABEL,
      explanation: `The node’s battery, or a flow that it sends, has a ${missed.remarks.join(' or a ')}.`,
    },
  ];
  return entries.flatMap((entry) => entry || []);
}
