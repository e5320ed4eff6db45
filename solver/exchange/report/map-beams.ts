// The beams of aimed antennas on the report's map. A beam shows a direction and a width, and no range.
import { beamOf } from '../../planning/antenna';
import { round } from '../../presentation/charts/shapes';
import type { MapSymbol } from '../../presentation/map-key';
import { isOn, typeOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { GREY, type Layer, layerOf, paint, type Placed } from './svg-map';

const BEAM: MapSymbol = { label: 'Beam of an aimed antenna', shape: 'area', stroke: GREY, fill: `${GREY}22` };
const LENGTH_PX = 26;

export function beamLayer(project: Project, { points }: Placed): Layer {
  const wedges = project.devices.flatMap((device, at) => {
    const beam = isOn(device) && beamOf(device, typeOf(project, device));
    if (!beam) return [];
    const [x, y] = points[at];
    // Two arcs, since one cannot close a circle.
    const [left, ...ends] = [-0.5, 0, 0.5].map((part) => {
      const radians = ((beam.bearingDeg + part * beam.beamDeg) * Math.PI) / 180;
      return `${round(x + LENGTH_PX * Math.sin(radians))} ${round(y - LENGTH_PX * Math.cos(radians))}`;
    });
    const arcs = ends.map((end) => `A${LENGTH_PX} ${LENGTH_PX} 0 0 1 ${end}`).join('');
    return [
      [
        BEAM,
        `<path d="M${round(x)} ${round(y)}L${left}${arcs}z" ${paint(BEAM)} stroke-width="0.6"/>`,
      ] as const,
    ];
  });
  return layerOf([BEAM], wedges);
}
