import { viewOf } from '../../presentation/access';
import type { Project } from '../../project/schema';

/** What may follow a report's summary, in this order. */
export const APPENDICES = {
  comparison: 'Criteria and scenarios',
  settings: 'Radio settings',
  flows: 'Flows',
  budgets: 'Link budgets',
  batteries: 'Batteries',
  gateways: 'All gateways',
  inputs: 'All warnings and inputs',
} as const;

export type AppendixId = keyof typeof APPENDICES;
export const APPENDIX_IDS = Object.keys(APPENDICES) as AppendixId[];

const { budgets: _budgets, ...WITHOUT_BUDGETS } = APPENDICES;
const MESH_APPENDICES = { ...WITHOUT_BUDGETS, comparison: 'Presets and channel use', settings: 'Nodes' };

/** The ids and titles of those that this kind of plan has. */
export const appendicesOf = (project: Project): [AppendixId, string][] =>
  Object.entries(viewOf(project).isAllocated ? APPENDICES : MESH_APPENDICES) as [AppendixId, string][];
