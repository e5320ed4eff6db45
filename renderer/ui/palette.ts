import { on } from 'svelte/events';
import { createSubscriber } from 'svelte/reactivity';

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

// Chromium drops the change event if `matches` is read before it has come, so only the event is used.
const dark = matchMedia('(prefers-color-scheme: dark)');
const followTheme = createSubscriber((update) => on(dark, 'change', update));
let shown: Palette | undefined;
dark.addEventListener('change', () => (shown = undefined));

function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  return Object.fromEntries(
    NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]),
  ) as Palette;
}

/** Reactive: an effect that calls it runs again when the theme changes. */
export function palette(): Palette {
  followTheme();
  return (shown ??= paletteOf(document.documentElement));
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
