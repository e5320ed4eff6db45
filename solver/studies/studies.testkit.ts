import { STUDIES } from '.';
import { DEFAULT_SETTINGS } from './settings';
import { studyBatch } from './study-batch';

export function run(name, changes = {}, project = undefined) {
  const input = { settings: { ...DEFAULT_SETTINGS, ...STUDIES[name].defaults, ...changes }, project };
  const batch = studyBatch({ name, ...input });
  return STUDIES[name].report(
    input,
    Array.from({ length: batch.count }, (_, i) => batch.run(i)),
  );
}
