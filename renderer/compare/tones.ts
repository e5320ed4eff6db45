import type { Outcome } from '../../solver/presentation/requirements-verdict';

/** The class that colours each outcome. */
export const TONES: Record<Outcome, string> = { met: 'good', provisional: '', unsure: 'warn', missed: 'bad' };
