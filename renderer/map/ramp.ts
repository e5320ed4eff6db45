import { asArray } from 'ol/color.js';

/** `count` colours spread evenly over the stops of `ramp`, which stand between spaces. */
export function sampleRamp(ramp: string, count: number): string[] {
  const stops = ramp.split(/\s+/).map((stop) => asArray(stop).slice(0, 3));
  return Array.from({ length: count }, (_, i) => {
    const place = (i * (stops.length - 1)) / (count - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const mixed = stops[below].map(
      (low, channel) => low + (stops[below + 1][channel] - low) * (place - below),
    );
    return `rgb(${mixed.map(Math.round).join(',')})`;
  });
}
