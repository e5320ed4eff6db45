import { cautiousSun } from '../battery/sun';
import { batteryOf, CELL_CAVEAT, cellOf, CELLS } from '../project/catalogue/cells';
import { keepingCurrent, voltsOf, withCell } from '../project/edits/cells';
import type { Changes } from '../project/edits/update';
import { isDayOfYear } from '../project/equipment';
import { RANGES } from '../project/limits';
import { findById } from '../project/lookup';
import { firstPanel } from '../project/edits/cells';
import { DEFAULTS, type DeviceType, type Project } from '../project/schema';
import { InputError, quoted } from '../text/input-error';
import { parseMonthly } from '../text/monthly-text';
import { isInRange } from '../text/range';
import { CAUTIOUS_SUN_NOTE, MONTHS } from './energy';
import {
  adjusted,
  type Field,
  fixed,
  IN_PERCENT,
  numberField,
  type NumberOptions,
  type Picker,
  type Setting,
  type Toggle,
  toggle,
  within,
} from './field';

type TypeChanges = Changes<DeviceType>;
type Cells = NonNullable<DeviceType['cells']>;
type Panel = NonNullable<DeviceType['solar']>;

export const MAINS: Toggle<DeviceType> = {
  ...toggle<DeviceType>('mains', {
    label: 'On mains',
    explanation: 'A device on mains power has no battery to run out.',
  }),
  turn: (on, { batteryMah, batteryVolts }) => ({
    mains: on || undefined,
    ...(!on && !(batteryMah && batteryVolts) && batteryOf('li-ion-18650')),
  }),
};

function thenAlso(field: Field<DeviceType>, more: (changes: TypeChanges) => TypeChanges): Field<DeviceType> {
  return adjusted(field, (changes, type, project) =>
    keepingCurrent({ ...changes, ...more(changes) }, type, project),
  );
}

const OWN_CELLS = { id: '', name: 'Your own figures' };

const CELL_PICKER: Picker<DeviceType> = {
  label: 'Cells',
  explanation: 'Choosing a cell fills in the figures below, which you can then change.',
  options: () => [OWN_CELLS, ...CELLS.map(({ id, name }) => ({ id, name, group: 'From the catalogue' }))],
  picked: (type) => cellOf(type)?.id ?? OWN_CELLS.id,
  pick: (id, type, project) =>
    findById(CELLS, id) ? withCell(project, type, id, type.cells?.parallel) : { cells: undefined },
  note: (type) => cellOf(type) && `${cellOf(type)?.source} ${CELL_CAVEAT}`,
};

function countField(key: 'series' | 'parallel', label: string, explanation: string): Field<DeviceType> {
  const field = thenAlso(within('cells', numberField<Cells>(key, { label, explanation })), ({ cells }) => {
    const { id, series, parallel } = cells as Cells;
    const { batteryMah, batteryVolts } = batteryOf(id, series, parallel);
    return { batteryMah, batteryVolts };
  });
  return { ...field, appliesTo: (type) => cellOf(type) !== undefined };
}

/** With another rating, it is no longer a pack of the catalogue's cells. */
const rating = (
  key: 'batteryMah' | 'batteryVolts',
  label: string,
  unit: string,
  explanation: string,
): Field<DeviceType> =>
  thenAlso(numberField<DeviceType>(key, { label, unit, explanation, volts: voltsOf }), () => ({
    cells: undefined,
  }));

export const BATTERY_FIELDS: readonly Setting<DeviceType>[] = [
  CELL_PICKER,
  countField('series', 'In series', 'Cells in series add their voltages.'),
  countField('parallel', 'In parallel', 'Strings in parallel add their capacities.'),
  rating('batteryMah', 'Capacity', 'mAh', 'The rated capacity of a full battery.'),
  rating(
    'batteryVolts',
    'Voltage',
    'V',
    'The nominal voltage. The battery’s energy in joules is 3.6 × mAh × V.',
  ),
  numberField<DeviceType>('usable', {
    label: 'Usable capacity',
    ...IN_PERCENT,
    explanation:
      'The fraction of the rated capacity that the device can use before the voltage is too low. Cold and current pulses reduce it.',
    fallback: fixed(100 * DEFAULTS.usable),
  }),
  numberField<DeviceType>('selfDischargePerYear', {
    label: 'Self-discharge',
    ...IN_PERCENT,
    unit: '% a year',
    explanation: 'The fraction of the rated capacity that the battery loses by itself in a year.',
    fallback: fixed(DEFAULTS.selfDischargePerYear),
  }),
  numberField<DeviceType>('shelfLifeYears', {
    label: 'Shelf life',
    unit: 'years',
    explanation: 'The longest battery life that is reported, however little the device consumes.',
    fallback: fixed('none'),
  }),
];

const panelField = (key: keyof Panel, options: NumberOptions<Panel>): Field<DeviceType> =>
  within('solar', numberField<Panel>(key, options));

export const SOLAR_FIELDS: readonly Setting<DeviceType>[] = [
  {
    label: 'Solar panel',
    explanation: 'With a panel, the battery’s charge is simulated hour by hour through the year.',
    isOn: (type) => type.solar !== undefined,
    turn: (on, _type, project) => ({ solar: on ? firstPanel(project) : undefined }),
  },
  panelField('peakW', {
    label: 'Peak power',
    unit: 'W',
    explanation: 'The panel’s rated power at an irradiance of 1 kW/m².',
  }),
  panelField('tiltDeg', {
    label: 'Tilt',
    unit: '°',
    explanation: 'The panel’s angle from the horizontal: 0° is flat, and 90° is upright.',
  }),
  panelField('azimuthDeg', {
    label: 'Panel azimuth',
    unit: '°',
    explanation: 'The direction that the panel faces, clockwise from north: 180° is south.',
  }),
  panelField('efficiency', {
    label: 'System efficiency',
    ...IN_PERCENT,
    explanation:
      'The fraction of the panel’s power that is stored, after the losses from dirt, the charger and the battery.',
  }),
];

type Climate = NonNullable<Project['climate']>;

const hasSpell = ({ darkDays = 0 }: Climate): boolean => darkDays > 0;

export const CLIMATE_FIELDS: readonly Field<Climate>[] = [
  {
    label: 'Monthly sun, kWh/m² a day',
    explanation:
      'The twelve monthly means of irradiation on level ground, starting with January. Type them, or paste a row or a column.',
    rows: 2,
    show: ({ sunKwhPerM2Day = [] }) => sunKwhPerM2Day.join('  '),
    fallback: (_climate, { devices }) =>
      devices.length > 0
        ? cautiousSun(devices[0].lat)
            .map((kwh) => kwh.toFixed(1))
            .join('  ')
        : '',
    note: ({ sunKwhPerM2Day }) => (sunKwhPerM2Day ? undefined : CAUTIOUS_SUN_NOTE),
    read(text) {
      if (text.trim() === '') return { sunKwhPerM2Day: undefined };
      const sunKwhPerM2Day = parseMonthly(text);
      const wrong = sunKwhPerM2Day.findIndex((kwh) => !isInRange(kwh, RANGES.sunKwhPerM2Day));
      if (wrong < 0) return { sunKwhPerM2Day };
      throw new InputError(
        `${MONTHS[wrong]} has ${sunKwhPerM2Day[wrong]}, but a daily mean must be from 0 to ${RANGES.sunKwhPerM2Day.max} kWh/m². Divide a month’s sum by its days, Wh by 1,000, and MJ by 3.6.`,
      );
    },
  },
  {
    label: 'First day',
    explanation: 'The date on which the devices are deployed, such as 2027-03-01.',
    show: ({ start = '' }) => start,
    fallback: fixed(DEFAULTS.start),
    read(text) {
      const start = text.trim() || undefined;
      if (!start || (/^\d{4}-\d\d-\d\d$/.test(start) && new Date(start).toJSON()?.startsWith(start)))
        return { start };
      throw new InputError(`${quoted(start)} is not a date. Write the year first, as in 2027-03-01.`);
    },
  },
  numberField('darkDays', {
    label: 'Dark spell',
    unit: 'days',
    explanation:
      'So many days on end, in every year, have little or no sun, as under fog or snow. Monthly means hide such spells, and they are what empties real solar nodes.',
    fallback: fixed('none'),
  }),
  numberField('darkSun', {
    label: 'Sun in the spell',
    ...IN_PERCENT,
    explanation: 'The part of their usual sun that the dark days have. A panel under snow has none.',
    appliesTo: hasSpell,
    fallback: fixed(String(100 * DEFAULTS.darkSun)),
  }),
  {
    label: 'Spell begins',
    explanation:
      'The month and the day of its first dark day, such as 12-15. By default, the spell lies in the middle of the darkest month.',
    appliesTo: hasSpell,
    show: ({ darkFrom = '' }) => darkFrom,
    fallback: fixed('darkest month'),
    read(text) {
      const darkFrom = text.trim() || undefined;
      if (!darkFrom || isDayOfYear(darkFrom)) return { darkFrom };
      throw new InputError(
        `${quoted(darkFrom)} is not a day of the year. Write the month first, as in 12-15.`,
      );
    },
  },
];
