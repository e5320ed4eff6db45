import type { DeviceType } from '../schema';

export interface Cell {
  readonly id: string;
  readonly name: string;
  readonly volts: number;
  readonly mah: number;
  /** No maker states this: it depends on the voltage at which the board stops, on its pulses and on the cold. */
  readonly usable: number;
  readonly selfDischargePerYear: number;
  readonly shelfLifeYears: number;
  /** The most that it gives in pulses, where its source says. */
  readonly pulseMa?: number;
  readonly isRechargeable?: boolean;
  readonly source: string;
}

const THIONYL = { volts: 3.6, usable: 0.8, selfDischargePerYear: 0.01, shelfLifeYears: 10 };

export const CELLS: readonly Cell[] = [
  {
    id: 'alkaline-aa',
    name: 'Alkaline AA',
    volts: 1.5,
    mah: 3000,
    usable: 0.7,
    selfDischargePerYear: 0.06,
    shelfLifeYears: 10,
    source:
      'Energizer E91 at a light load, from a secondary source. Self-discharge: Hindawi JRE 2024, article 2329261. In frost it gives about half.',
  },
  { ...THIONYL, id: 'lisocl2-aa', name: 'Li-SOCl₂ AA', mah: 2600, source: 'Saft LS14500, unverified.' },
  { ...THIONYL, id: 'lisocl2-c', name: 'Li-SOCl₂ C', mah: 7700, source: 'Saft LS26500 data sheet.' },
  {
    ...THIONYL,
    id: 'lisocl2-aaa',
    name: 'Li-SOCl₂ AAA',
    mah: 800,
    pulseMa: 60,
    source: 'EEMB ER10450 data sheet. It gives 25 mA, and 60 mA in pulses.',
  },
  {
    id: 'li-ion-18650',
    name: 'Li-ion 18650',
    volts: 3.7,
    mah: 2600,
    usable: 0.9,
    selfDischargePerYear: 0.24,
    shelfLifeYears: 10,
    isRechargeable: true,
    source:
      'Samsung ICR18650-26C data sheet. Self-discharge: a vendor’s 2% a month, without a protection circuit. It must not be charged below 0 °C.',
  },
  {
    id: 'lifepo4-26650',
    name: 'LiFePO₄ 26650',
    volts: 3.2,
    mah: 3300,
    usable: 0.9,
    selfDischargePerYear: 0.4,
    shelfLifeYears: 10,
    isRechargeable: true,
    source:
      'LFP-26650-3300 data sheet. Self-discharge: the most that the IFR26650PE’s specification allows. It must not be charged below 0 °C.',
  },
  {
    id: 'cr2032',
    name: 'Coin CR2032',
    volts: 3,
    mah: 220,
    pulseMa: 15,
    usable: 0.7,
    selfDischargePerYear: 0.015,
    shelfLifeYears: 10,
    source:
      'The capacity is from a secondary source. Self-discharge: Rayovac. It gives 3 mA, and 15 mA in pulses; more needs a capacitor.',
  },
];

export const CELL_CAVEAT =
  'The usable capacity and the shelf life are our own estimates, and are unverified.';

export const cellOf = ({ cells }: Pick<DeviceType, 'cells'>): Cell | undefined =>
  CELLS.find(({ id }) => id === cells?.id);

type Battery = Required<
  Pick<
    DeviceType,
    'cells' | 'batteryMah' | 'batteryVolts' | 'usable' | 'selfDischargePerYear' | 'shelfLifeYears'
  >
>;

/** Cells in series add their volts, and strings in parallel their charge. */
export function batteryOf(id: string, series = 1, parallel = 1): Battery {
  const cells = { id, series, parallel };
  const { volts, mah, usable, selfDischargePerYear, shelfLifeYears } = cellOf({ cells }) as Cell;
  const batteryVolts = Number((volts * series).toPrecision(12));
  return { cells, batteryMah: mah * parallel, batteryVolts, usable, selfDischargePerYear, shelfLifeYears };
}
