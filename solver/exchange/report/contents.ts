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
