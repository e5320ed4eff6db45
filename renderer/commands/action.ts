export interface Action {
  run(): unknown;
  enabled?(): boolean;
}

export function idsOf(items: readonly { id: string }[]): string[] {
  return items.map(({ id }) => id);
}
