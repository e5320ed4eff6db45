import { isMeshtastic, type Project, sharesBand } from '../project/schema';
import { checkPlan } from './check-plan';
import { crossCheck } from './cross-check';
import { complexity } from './paper/complexity';
import { efficiencyFigure } from './paper/efficiency-figures';
import { errorCurves } from './paper/error-curves';
import { roundsGain } from './paper/rounds-gain';
import { smartphone } from './paper/smartphone';
import { robustness } from './robustness';
import type { Study } from './study';
import { sweep } from './sweep';

const LIST = {
  sweep,
  robustness,
  'cross-check': crossCheck,
  'check-plan': checkPlan,
  fig1: errorCurves(1, 'fast'),
  fig2: errorCurves(2, 'block'),
  fig3: efficiencyFigure(3, 'summedEfficiency', 'SEE', 'the sum of the links’ energy efficiencies'),
  fig4: efficiencyFigure(
    4,
    'meanEfficiency',
    'PEE',
    'the product of the links’ energy efficiencies',
    'Eighth root of PEE',
  ),
  fig5: efficiencyFigure(5, 'leastEfficiency', 'MEE', 'the minimum of the links’ energy efficiencies'),
  fig6: efficiencyFigure(6, 'networkEfficiency', 'GEE', 'the global energy efficiency of the network'),
  fig7: roundsGain,
  table1: complexity,
  table3: smartphone,
};

export type StudyId = keyof typeof LIST;
export const STUDIES: Readonly<Record<StudyId, Study>> = LIST;
export const STUDY_IDS = Object.keys(LIST) as StudyId[];

export function takesProject({ source }: Study): boolean {
  return source === 'project' || source === 'either';
}

/** Why no study at all can run on the project, if so. */
export function whyNotStudied(project?: Project): string | undefined {
  return project && isMeshtastic(project)
    ? 'A study solves the links of a plan, and a Meshtastic mesh has none to solve, since it floods. Compare its presets instead, or run the study on random networks.'
    : undefined;
}

/** Whether a study, or a parameter of one, has a meaning for the project's kind of radio. */
export function appliesTo({ needsBand }: Pick<Study, 'needsBand'>, project?: Project): boolean {
  return !needsBand || !project || sharesBand(project);
}
