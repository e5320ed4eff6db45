// The devices on the report's map. A few are marked by their supply, and a crowd is coloured by its battery life.
import { resultUnder } from '../../planning/results';
import { round } from '../../presentation/charts/shapes';
import { GATEWAY_GLYPH, type MapSymbol, RAMP } from '../../presentation/map-key';
import { type LifeScale, lifeScale } from '../../presentation/map-lives';
import { type MapMisses, mapMisses, MISS_LABEL } from '../../presentation/map-misses';
import { ROLE_GLYPHS } from '../../presentation/map-nodes';
import { withWorkingPart } from '../../presentation/rest';
import { getById, isOn, typeOf } from '../../project/lookup';
import type { Device, Role } from '../../project/schema';
import type { Handover } from '../formats/format';
import { GREY, INK, type Layer, layerOf, paint, PALE, type Placed, RED } from './svg-map';

type Mark = readonly [MapSymbol, string];

export const DEVICES = {
  gateway: { label: 'Gateway', shape: 'gateway', stroke: INK, fill: INK },
  battery: { label: 'On a battery', shape: 'disc', stroke: INK, fill: '#fff' },
  solar: { label: 'With a solar panel', shape: 'disc', stroke: INK, fill: '#f5d547' },
  mains: { label: 'On mains', shape: 'square', stroke: INK, fill: INK },
  off: { label: 'Device switched off', shape: 'disc', stroke: PALE, fill: '#fff' },
  stranded: { label: 'Its traffic has no route', shape: 'ring', stroke: RED },
  other: { label: 'No battery life to show', shape: 'disc', stroke: GREY, fill: GREY },
  cutOff: { label: 'No working route', shape: 'cross', stroke: RED },
} satisfies Record<string, MapSymbol>;

export const missingSymbol = (misses?: MapMisses): MapSymbol => ({
  label: `${MISS_LABEL}: ${misses?.remarks().join(', or ')}`,
  shape: 'triangle',
  stroke: RED,
});

/** The drawing of a symbol around the origin, for the shapes that the key draws as the map does. */
export function glyphOf(symbol: MapSymbol, size: number): string | undefined {
  const { shape, stroke } = symbol;
  if (shape === 'gateway')
    return `<g transform="scale(${round(size / 9)})"><rect x="-9" y="-9" width="18" height="18" rx="3" fill="${stroke}" stroke="#fff" stroke-width="1.5"/><path d="${GATEWAY_GLYPH}" fill="none" stroke="#fff" stroke-width="1.4" stroke-linecap="round"/></g>`;
  if (shape in ROLE_GLYPHS) {
    const { outline, cut } = ROLE_GLYPHS[shape as Role];
    return `<g transform="scale(${(size / 10).toFixed(2)})"><path d="${outline}" fill="${stroke}" stroke="#fff"/>${cut ? `<path d="${cut}" fill="#fff"/>` : ''}</g>`;
  }
  if (shape === 'hollow')
    return `<path d="M${-size} -1.2H0V-3.2L${size} 0L0 3.2V1.2H${-size}z" fill="#fff" stroke="${stroke}" stroke-width="0.8"/>`;
  return shape === 'triangle' || shape === 'cross' ? scattered(symbol, [[0, 0]], 0.8 * size) : undefined;
}

/** One path for all `points`, of which there may be many thousands. */
function scattered(
  { shape, stroke }: MapSymbol,
  points: readonly (readonly number[])[],
  size: number,
): string {
  const side = round(2 * size);
  const [offset, outline, style] =
    shape === 'triangle'
      ? [
          [0, -size],
          `l${round(size)} ${round(1.8 * size)}h-${side}z`,
          `fill="${stroke}" stroke="#fff" stroke-width="0.5"`,
        ]
      : shape === 'cross'
        ? [
            [-size, -size],
            `l${side} ${side}m-${side} 0l${side} -${side}`,
            `stroke="${stroke}" stroke-width="1.2"`,
          ]
        : [[0, 0], 'h0', `stroke="${stroke}" stroke-width="${side}" stroke-linecap="round"`];
  const steps = points.map(
    (point) => `M${point.map((own, axis) => Math.round(own + offset[axis])).join(' ')}${outline}`,
  );
  return `<path d="${[...new Set(steps)].join('')}" ${style}/>`;
}

/** From the worst to the best. Batteries that do not differ have one class. */
function lifeClasses({ textAt, lowestPlace }: LifeScale): MapSymbol[] {
  return RAMP.map((colour, i) => {
    const ends = new Set([textAt(Math.max(lowestPlace, i / RAMP.length)), textAt((i + 1) / RAMP.length)]);
    return { label: `Life: ${[...ends].join(' to ')}`, shape: 'disc', stroke: colour, fill: colour };
  });
}

export function deviceLayer(handover: Handover, { points, radius, gatewayRadius, isCrowded }: Placed): Layer {
  const { project, plan, criterion } = handover;
  const { devices, flows = [] } = project;
  const part = withWorkingPart({ project, plan });
  const solved = resultUnder(part.plan, criterion)?.solved;
  const misses = solved && mapMisses(part, solved);
  const missing = missingSymbol(misses);
  const life = isCrowded && solved ? lifeScale(project, part.plan, solved) : undefined;
  const classes = life ? lifeClasses(life) : [];
  const stranded = new Set(plan.shortfall?.unrouted?.map((id) => getById(flows, id).from));
  const outOfReach = new Set(plan.fleet.sender.filter((_, k) => plan.marginDb[k] < 0));
  const isMissing = (at: number): boolean => Boolean(misses?.bits[plan.deviceSlots[at]]);
  const isGateway = (device: Device): boolean => isOn(device) && typeOf(project, device).gateway === true;

  const dotOf = (device: Device, at: number): MapSymbol | undefined => {
    const slot = plan.deviceSlots[at];
    if (isGateway(device)) return undefined;
    if (stranded.has(device.id) || outOfReach.has(slot)) return DEVICES.cutOff;
    if (isMissing(at)) return missing;
    const place = life?.places[slot] ?? NaN;
    return classes[Math.min(classes.length - 1, Math.floor(classes.length * place))] ?? DEVICES.other;
  };
  const dots = isCrowded ? devices.map(dotOf) : [];
  const crowd = [DEVICES.other, ...[...classes].reverse(), missing, DEVICES.cutOff].flatMap(
    (symbol): Mark[] => {
      const own = points.filter((_, at) => dots[at] === symbol);
      return own.length > 0
        ? [[symbol, scattered(symbol, own, radius + (symbol.shape === 'disc' ? 0 : 1))]]
        : [];
    },
  );

  const mark = (symbol: MapSymbol, [x, y]: readonly number[], size: number): Mark => [
    symbol,
    symbol.shape === 'gateway'
      ? `<g transform="translate(${round(x)} ${round(y)})">${glyphOf(symbol, size)}</g>`
      : symbol.shape === 'square'
        ? `<rect x="${round(x - size)}" y="${round(y - size)}" width="${2 * size}" height="${2 * size}" ${paint(symbol)}/>`
        : `<circle cx="${round(x)}" cy="${round(y)}" r="${size}" ${paint(symbol)}${symbol.shape === 'ring' ? ' stroke-dasharray="3 2"' : ''}/>`,
  ];
  const marksOf = (device: Device, at: number): Mark[] => {
    const { mains, solar } = typeOf(project, device);
    const kind = isGateway(device)
      ? 'gateway'
      : !isOn(device)
        ? 'off'
        : mains
          ? 'mains'
          : solar
            ? 'solar'
            : 'battery';
    const [size, [x, y]] = [kind === 'gateway' ? gatewayRadius : radius, points[at]];
    const marks = [mark(DEVICES[kind], points[at], size)];
    if (stranded.has(device.id)) marks.push(mark(DEVICES.stranded, points[at], size + radius));
    if (isMissing(at))
      marks.push([missing, scattered(missing, [[x - size - 1, y - size - 1]], 2 + radius / 2)]);
    return marks;
  };
  const [others, gateways] = [false, true].map((wanted) =>
    devices.flatMap((device, at) =>
      isGateway(device) === wanted && (wanted || !isCrowded) ? marksOf(device, at) : [],
    ),
  );
  const { gateway, ...rest } = DEVICES;
  return layerOf([gateway, ...classes, ...Object.values(rest), missing], [...crowd, ...others, ...gateways]);
}
