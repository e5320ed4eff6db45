export const LIGHT_M_PER_S = 299_792_458;

/** A model, and the settings of it that a project or a link gives. */
export interface ModelSettings {
  readonly model: string;
  readonly exponent?: number;
  readonly offsetDb?: number;
  readonly environment?: string;
  readonly locationPercent?: number;
}

export interface RadioPath {
  readonly carrierHz: number;
  readonly distanceM: number;
  /** Of the antennas above the ground. */
  readonly fromHeightM: number;
  readonly toHeightM: number;
}

export type Interval = readonly [least: number, most: number];

/** Where a model was fitted or derived. What is left out has no bounds. */
export interface Validity {
  readonly carrierHz?: Interval;
  readonly distanceM?: Interval;
  /** Of both antennas, of the higher, and of the lower. */
  readonly heightM?: Interval;
  readonly higherM?: Interval;
  readonly lowerM?: Interval;
}

export interface PropagationModel {
  readonly name: string;
  /** When to pick it. */
  readonly explanation: string;
  /** The numbers that it reads, with their first values. */
  readonly numbers?: Pick<ModelSettings, 'exponent' | 'offsetDb' | 'locationPercent'>;
  /** From id to name. The first is the default. */
  readonly environments?: Readonly<Record<string, { readonly name: string }>>;
  /** Whether it knows nothing of obstacles, so that diffraction over terrain can be added without counting them twice. */
  readonly isClearPath: boolean;
  /** It was fitted among buildings or trees, so that neither clutter nor drawn obstacles are added to it. */
  readonly holdsClutter?: boolean;
  /** What terrain adds: P.1812's `whole` loss, or only what `hills` add to level ground. By default, Bullington's loss. */
  readonly diffraction?: 'whole' | 'hills';
  validity(settings: ModelSettings): Validity;
  /** Computes outside its validity too. */
  lossDb(path: RadioPath, settings: ModelSettings): number;
}

export function environmentIn<Environment>(
  environments: Readonly<Record<string, Environment>>,
  { environment }: ModelSettings,
): Environment {
  return environments[environment ?? Object.keys(environments)[0]];
}
