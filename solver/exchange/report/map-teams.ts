// Talk groups and tracks on the report's map.
import { Planned } from '../../planning/results';
import { AWAY_COLOUR } from '../../presentation/charts/shift-charts';
import { round } from '../../presentation/charts/shapes';
import type { MapSymbol } from '../../presentation/map-key';
import { GROUP_COLOUR, outlineOf, shownGroups, shownTracks } from '../../presentation/map-teams';
import { asStored } from '../../project/automatic';
import { indexById } from '../../project/lookup';
import type { LatLon } from '../../propagation/geodesy';
import type { Handover } from '../formats/format';
import type { Frame } from './map-frame';
import { GREY, type Layer, layerOf, type Placed } from './svg-map';

const GROUP: MapSymbol = {
  label: 'Talk group',
  shape: 'area',
  stroke: GROUP_COLOUR,
  fill: `${GROUP_COLOUR}44`,
};
const TRACK: MapSymbol = { label: 'Track', shape: 'line', stroke: GREY };
const AWAY: MapSymbol = { label: 'Out of touch there', shape: 'line', stroke: AWAY_COLOUR };

function pathOver(points: readonly (readonly number[])[]): string {
  const corners = points.map((point) => point.map(round).join(' '));
  // A path of one point is drawn as a dot only if it has a length.
  return `M${corners.filter((corner, i) => corner !== corners[i - 1]).join('L')}h0`;
}

export function teamLayer(
  { project, shift, criterion }: Handover,
  frame: Frame,
  { points, radius }: Placed,
): Layer {
  const stroked = (
    symbol: MapSymbol,
    path: string,
    width: number,
    more = '',
  ): readonly [MapSymbol, string] => [
    symbol,
    `<path d="${path}" stroke="${symbol.stroke}" stroke-width="${width}" stroke-linejoin="round" stroke-linecap="round" ${more || 'fill="none"'}/>`,
  ];
  const along = (places: readonly LatLon[]): string => pathOver(places.map((place) => frame.pointOf(place)));
  const tracks = shownTracks(project, shift && new Planned(asStored(project), shift), criterion);
  const index = indexById(project.devices);
  const groups = shownGroups(project).flatMap(({ members }) => {
    const outline = outlineOf(members.map((id) => points[index.get(id) as number] as [number, number]));
    return outline.length > 0
      ? [stroked(GROUP, `${pathOver(outline)}z`, 2 * radius + 9, `fill="${GROUP_COLOUR}" opacity="0.3"`)]
      : [];
  });
  return layerOf(
    [GROUP, TRACK, AWAY],
    [
      ...tracks.map(({ places }) => stroked(TRACK, along(places), 0.5)),
      ...tracks.flatMap(({ away }) => away.map((places) => stroked(AWAY, along(places), 2))),
      ...groups,
    ],
  );
}
