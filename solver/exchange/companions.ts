// The files that go beside a PNG of coverage. Other programs find them by their names.

export const COMPANION_KINDS = ['world', 'system', 'legend'] as const;

export interface Companion {
  readonly kind: (typeof COMPANION_KINDS)[number];
  readonly bytes: Uint8Array;
}

/** `picture` is the name or the path of the PNG. */
export function companionName(picture: string, kind: Companion['kind']): string {
  const stem = picture.replace(/\.png$/i, '');
  return { world: `${stem}.pgw`, system: `${picture}.aux.xml`, legend: `${stem}.legend.svg` }[kind];
}

/** The picture and its companions, each under its name. */
export function namedFiles(
  name: string,
  bytes: Uint8Array,
  companions: readonly Companion[],
): { name: string; bytes: Uint8Array }[] {
  return [
    { name, bytes },
    ...companions.map(({ kind, bytes }) => ({ name: companionName(name, kind), bytes })),
  ];
}
