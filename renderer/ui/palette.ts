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

function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  return Object.fromEntries(
    NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
  ) as Palette;
}

/** Reactive: an effect that calls it runs again when the theme changes. */
export function palette(): Palette {
  if (!palettes.has(dark.current)) palettes.set(dark.current, paletteOf(document.documentElement));
  return palettes.get(dark.current) as Palette;
}

/** The light theme, for what goes into a document. */
export function paperPalette(): Palette {
  const probe = document.body.appendChild(
    Object.assign(document.createElement('div'), { className: 'on-paper' }),
  );
  const colours = paletteOf(probe);
  probe.remove();
  return colours;
}
