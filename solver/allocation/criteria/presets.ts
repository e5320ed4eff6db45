// The modem presets of Meshtastic's firmware 2.7.26, from the fastest to the slowest. A mesh compares them where other plans compare criteria.

export interface Preset {
  /** As the firmware's settings spell it. */
  readonly code: string;
  /** As its apps show it. */
  readonly name: string;
  readonly spreadingFactor: number;
  readonly bandwidthHz: number;
  /** 5 to 8, for 4/5 to 4/8. */
  readonly codingRate: number;
  readonly colour: string;
}

const ROWS = [
  ['Short Turbo', 7, 500, 5, '#7c8591'],
  ['Short Fast', 7, 250, 5, '#cc79a7'],
  ['Short Slow', 8, 250, 5, '#d55e00'],
  ['Medium Fast', 9, 250, 5, '#e69f00'],
  ['Medium Slow', 10, 250, 5, '#009e73'],
  ['Long Turbo', 11, 500, 8, '#999933'],
  ['Long Fast', 11, 250, 5, '#0072b2'],
  ['Long Moderate', 11, 125, 8, '#56b4e9'],
  ['Long Slow', 12, 125, 8, '#8844ee'],
] as const;

export const PRESETS: readonly Preset[] = ROWS.map(([words, spreadingFactor, kHz, codingRate, colour]) => ({
  code: words.toUpperCase().replace(' ', '_'),
  name: words.replace(' ', ''),
  spreadingFactor,
  bandwidthHz: 1000 * kHz,
  codingRate,
  colour,
}));

/** The same for LONG_FAST, LongFast and long-fast. */
export const presetKey = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

export const presetNamed = (name: string): Preset | undefined =>
  PRESETS.find(({ code }) => presetKey(code) === presetKey(name));

/** A preset among the things that are compared. It holds the id of the radio's mode, which is the user's text. */
export type PresetId = `preset:${string}`;

export const presetId = (mode: string): PresetId => `preset:${mode}`;

export const isPresetId = (value: unknown): value is PresetId =>
  typeof value === 'string' && value.startsWith('preset:');

export const modeIdOf = (id: PresetId): string => id.slice('preset:'.length);
