import { bulgeM, fresnelRadiusM, type TerrainPath } from '../../propagation/bullington';
import { type Cover, coveredStretches } from '../../propagation/cover';
import { formatDistance } from '../../text/units';
import type { LineChart, LineSeries } from './spec';

const ZONE_POINTS = 48;

type Points = LineSeries['points'];

/** The top of the clutter, which rises from the ground where it starts and falls to it where it ends. */
function clutterLine(ground: Points, cover: Cover, lengthM: number): Points {
  const steps = ground.length - 1;
  const groundAt = (x: number): number | null => {
    const i = Math.min(steps - 1, Math.floor((steps * x) / lengthM));
    const [{ y: low }, { y: high }] = [ground[i], ground[i + 1]];
    return low === null || high === null ? null : low + (high - low) * ((steps * x) / lengthM - i);
  };
  const above = (x: number, heightM: number): Points[number] => {
    const y = groundAt(x);
    return { x, y: y === null ? null : y + heightM };
  };
  const stretches = coveredStretches(cover, lengthM);
  return [
    above(stretches[0][0], 0),
    ...stretches.flatMap(([fromM, toM, heightM]) =>
      [fromM, ...ground.map(({ x }) => x).filter((x) => x > fromM && x < toM), toM].map((x) =>
        above(x, heightM),
      ),
    ),
    above(stretches[2][1], 0),
  ];
}

/** The ground is raised by the Earth's curvature, so that the ray is a straight line. */
export function profileChart(
  { groundM, lengthM, fromM, toM, wavelengthM }: TerrainPath,
  cover?: Cover,
): LineChart {
  const ground = groundM.map((metres, i) => {
    const x = (lengthM * i) / (groundM.length - 1);
    return { x, y: metres === null ? null : metres + bulgeM(x, lengthM) };
  });
  const zone = (side: number): { x: number; y: number }[] =>
    Array.from({ length: ZONE_POINTS + 1 }, (_, i) => {
      const x = (lengthM * (1 - Math.cos((Math.PI * i) / ZONE_POINTS))) / 2;
      return { x, y: fromM + ((toM - fromM) * x) / lengthM + side * fresnelRadiusM(x, lengthM, wavelengthM) };
    });
  return {
    kind: 'lines',
    title: 'Profile, with the Earth’s curvature',
    x: { quantity: 'Distance from the sender', unit: 'm', min: 0, max: lengthM, format: formatDistance },
    y: {
      quantity: 'Height with the Earth’s curvature',
      shortQuantity: 'Height',
      unit: 'm',
      format: (metres) => `${metres.toFixed(1)} m`,
    },
    series: [
      {
        name: 'Masts and direct ray',
        colour: '#0072b2',
        points: [ground[0], { x: 0, y: fromM }, { x: lengthM, y: toM }, ground[ground.length - 1]],
      },
      ...[1, -1].map((side) => ({
        name: 'First Fresnel zone',
        colour: '#56b4e9',
        dash: [5, 4],
        points: zone(side),
      })),
      ...(cover
        ? [{ name: 'Clutter', colour: '#009e73', dash: [2, 2], points: clutterLine(ground, cover, lengthM) }]
        : []),
      { name: 'Ground', colour: '#a08155', style: 'filled', points: ground },
    ],
  };
}
