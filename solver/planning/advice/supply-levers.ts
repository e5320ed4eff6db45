// Longer lives from more energy. The bounds are our own.
import { batteryOf, cellOf, CELLS } from '../../project/catalogue/cells';
import { firstPanel, withCell } from '../../project/edits/cells';
import { type Changes, updateDevices, updateDeviceType, withChanges } from '../../project/edits/update';
import { DEFAULTS, type DeviceType } from '../../project/schema';
import { capacityJ, restingW } from '../batteries';
import { type Miss, roundValues, typesMissing } from './miss';
import { changedIn, type Lever } from './remedy';

/** Times the present battery, and times the present panel. */
const [MOST_CAPACITY, MOST_PEAK] = [4, 10];
/** First panels are larger than this. */
const NO_PANEL_W = 0.25;

/**
 * A lever that gives device types larger `sizes`. Each step enlarges the type that would still run out first, by a life that is only
 * estimated here, so that no type grows for the sake of another.
 */
function enlarging(
  kind: 'battery' | 'cells' | 'panel',
  sizes: (type: DeviceType, miss: Miss) => Changes<DeviceType>[],
): Lever {
  const growth = (type: DeviceType, sized: DeviceType, drawW: number, { project }: Miss): number => {
    if (kind === 'panel') return (sized.solar?.peakW ?? 0) / (type.solar?.peakW ?? NO_PANEL_W);
    const moreW = restingW(project, sized).selfDischarge - restingW(project, type).selfDischarge;
    return (capacityJ(sized) / capacityJ(type)) * (drawW / (drawW + moreW));
  };
  return {
    helps: ['life'],
    steps(miss) {
      const upgrades = typesMissing(miss).flatMap(([type, slot]) => {
        let reached = 1;
        return sizes(type, miss).flatMap((changes) => {
          const grown = growth(
            type,
            withChanges(type, changes),
            miss.solved.battery.steady.powerW[slot],
            miss,
          );
          if (!(grown > reached)) return [];
          const lifeBeforeS = reached * miss.standing.values[slot];
          reached = grown;
          return { id: type.id, changes, lifeBeforeS };
        });
      });
      upgrades.sort((a, b) => a.lifeBeforeS - b.lifeBeforeS);
      return upgrades.map((_, last) => () => {
        const project = upgrades
          .slice(0, last + 1)
          .reduce((before, { id, changes }) => updateDeviceType(before, id, changes), miss.project);
        return { kind, types: changedIn('deviceTypes', miss.project, project), project };
      });
    },
  };
}

const countsUpTo = (most: number): number[] => Array.from({ length: most }, (_, i) => i + 1);

/** More strings of the catalogue's cells, or else a higher rating. */
export const largerBattery = enlarging('battery', (type) => {
  const { cells, batteryMah = 0 } = type;
  if (cells && cellOf(type))
    return countsUpTo(MOST_CAPACITY * cells.parallel).map((parallel) => ({
      cells: { ...cells, parallel },
      batteryMah: batteryOf(cells.id, cells.series, parallel).batteryMah,
    }));
  const digits = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  const ratings = batteryMah > 0 ? roundValues(batteryMah, MOST_CAPACITY * batteryMah, digits) : [];
  return ratings.map((mah) => ({ batteryMah: mah, cells: undefined }));
});

/** A rechargeable cell gives way only to another, and none to a cell that is weak in pulses. The fewest cells come first. */
export const otherCells = enlarging('cells', (type, { project }) => {
  const own = cellOf(type);
  if (!own) return [];
  const others = CELLS.filter(
    (cell) => cell !== own && cell.isRechargeable === own.isRechargeable && !cell.pulseMa,
  ).sort((a, b) => a.mah * a.volts - b.mah * b.volts);
  return countsUpTo(MOST_CAPACITY)
    .flatMap((parallel) => others.map(({ id }) => withCell(project, type, id, parallel)))
    .sort((a, b) => cellCount(a) - cellCount(b));
});

const cellCount = ({ cells }: Changes<DeviceType>): number => (cells ? cells.series * cells.parallel : 0);

/** A type without a panel gets one if its cells can be charged. */
export const largerPanel = enlarging('panel', (type, { project }) => {
  const solar = type.solar ?? (cellOf(type)?.isRechargeable ? firstPanel(project) : undefined);
  if (!solar?.peakW) return [];
  const peaksW = roundValues(type.solar ? solar.peakW : NO_PANEL_W, MOST_PEAK * solar.peakW);
  return peaksW.map((peakW) => ({ solar: { ...solar, peakW } }));
});

export const fullCharge: Lever = {
  helps: ['life'],
  steps({ project, devices: short }) {
    const devices = short.flatMap(({ device: { id, charge = DEFAULTS.charge } }) => (charge < 1 ? id : []));
    const charged = updateDevices(project, devices, () => ({ charge: undefined }));
    return devices.length > 0 ? [() => ({ kind: 'charge', devices, project: charged })] : [];
  },
};
