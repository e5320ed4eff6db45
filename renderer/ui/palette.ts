import { MediaQuery } from 'svelte/reactivity';

const NAMES = [
  'font',
  'paper',
  'ground',
  'sea',
  'grid',
  'line',
  'edge',
  'ink',
  'muted',
  'accent',
  'bad',
  'good',
  'warn',
  'ramp',
] as const;

/** The style sheet's variables, for what is drawn on a canvas. */
export type Palette = Readonly<Record<(typeof NAMES)[number], string>>;

const dark = new MediaQuery('prefers-color-scheme: dark');
const palettes = new Map<boolean, Palette>();

/** Reactive: an effect that calls it runs again when the theme changes. */
export function palette(): Palette {
  let known = palettes.get(dark.current);
  if (!known) {
    const style = getComputedStyle(document.documentElement);
    known = Object.fromEntries(
      NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
    ) as Palette;
    palettes.set(dark.current, known);
  }
  return known;
}
