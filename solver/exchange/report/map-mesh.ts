// A mesh on the report's map: who hears whom, and its nodes by role and reach.
import { resultUnder } from '../../planning/results';
import { round } from '../../presentation/charts/shapes';
import { CUT_OFF, PAIR_DASHES, PAIR_KINDS, type PairKind } from '../../presentation/map-hearing';
import type { MapSymbol } from '../../presentation/map-key';
import { mapMisses } from '../../presentation/map-misses';
import { roleName } from '../../presentation/mesh-fields';
import { isOn, typeOf } from '../../project/lookup';
import { isRouter, roleOf } from '../../project/mesh';
import { ROLES } from '../../project/schema';
import type { Handover } from '../formats/format';
import type { MeshPicture } from '../mesh-picture';
import { DEVICES, glyphOf, missingSymbol } from './map-devices';
import { GREY, INK, type Layer, layerOf, PALE, type Placed, RED } from './svg-map';

const LINES: Record<PairKind, MapSymbol> = {
  sound: { label: PAIR_KINDS.sound.label, shape: 'line', stroke: GREY },
  marginal: { label: PAIR_KINDS.marginal.label, shape: 'dashed', stroke: GREY },
  oneWay: { label: `${PAIR_KINDS.oneWay.label}, as the arrow points`, shape: 'dotted', stroke: GREY },
};
const RING: MapSymbol = { label: CUT_OFF.label, shape: 'ring', stroke: RED };
const ROLE_SYMBOLS = ROLES.map((role): MapSymbol => ({
  label: roleName({ role }),
  shape: role,
  stroke: INK,
}));

const at = ([x, y]: readonly number[], svg = ''): string =>
  `<g transform="translate(${round(x)} ${round(y)})">${svg}</g>`;

export function hearingLayer({ lines: { drawn } }: MeshPicture, { points }: Placed): Layer {
  const opacity = drawn.length > 100 ? 0.45 : 0.75;
  const paths = (Object.keys(LINES) as PairKind[]).flatMap((kind) => {
    const ends = drawn.filter((pair) => pair.kind === kind).map(({ from, to }) => [points[from], points[to]]);
    const steps = ends.map((own) => `M${own.map((end) => end.map(round).join(' ')).join('L')}`);
    const heads = (kind === 'oneWay' ? ends : []).map(([[x1, y1], [x2, y2]]) => {
      const degrees = round((180 * Math.atan2(y2 - y1, x2 - x1)) / Math.PI);
      return at(
        [(x1 + x2) / 2, (y1 + y2) / 2],
        `<path d="M3 0L-3 2.4V-2.4z" transform="rotate(${degrees})"/>`,
      );
    });
    const line = `<path d="${steps.join('')}" stroke="${GREY}" stroke-width="0.7" stroke-dasharray="${PAIR_DASHES[kind].join(' ') || 'none'}"/>`;
    return ends.length > 0
      ? [[LINES[kind], `<g fill="${GREY}" opacity="${opacity}">${line}${heads.join('')}</g>`] as const]
      : [];
  });
  return layerOf(Object.values(LINES), paths);
}

export function nodeLayer(
  { project, plan, criterion }: Handover,
  mesh: MeshPicture,
  { points, radius }: Placed,
): Layer {
  const solved = resultUnder(plan, criterion)?.solved;
  const misses = solved && mapMisses({ project, plan }, solved);
  const missing = missingSymbol(misses);
  const classes = mesh.classes.map(({ label, colour }): MapSymbol => ({
    label,
    shape: 'disc',
    stroke: colour,
    fill: colour,
  }));
  const off = { ...DEVICES.off, fill: PALE };
  const marks = project.devices.flatMap((device, i) => {
    const [role, [x, y]] = [ROLE_SYMBOLS[ROLES.indexOf(roleOf(device))], points[i]];
    const colour = isOn(device) ? classes[mesh.classOf(i)] : off;
    const size = 1.5 * Math.max(radius, isRouter(device) ? 3.5 : 0);
    const own: [MapSymbol, string][] = [
      [role, at([x, y], glyphOf({ ...role, stroke: colour.stroke }, size))],
      [colour, ''],
    ];
    if (mesh.lines.cutOff.has(i))
      own.push([
        RING,
        at([x, y], `<circle r="${round(size + 2)}" fill="none" stroke="${RED}" stroke-dasharray="3 2"/>`),
      ]);
    if (typeOf(project, device).gateway)
      own.push([DEVICES.gateway, at([x + size, y + size], glyphOf(DEVICES.gateway, 4.5))]);
    if (misses?.bits[plan.deviceSlots[i]])
      own.push([missing, at([x - 0.8 * size, y - 0.8 * size], glyphOf(missing, 1 + size / 2))]);
    return own;
  });
  return layerOf([...ROLE_SYMBOLS, DEVICES.gateway, ...classes, off, RING, missing], marks);
}
