import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { type CriterionId, isCriterionId } from '../allocation/criteria';
import { sum } from '../allocation/problem';
import { asStored } from '../project/automatic';
import { idsOf } from '../project/lookup';
import { isRecord } from '../project/refusals';
import { PLAN_KEYS, type Project } from '../project/schema';
import { activeDevices, activeLinks, type CriterionResult, type Plan } from './results';

function sortKeys(_key: string, value: unknown): unknown {
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}

/** SHA-256 of the fields that results depend on, as compact JSON with sorted keys. */
export function hashInputs(project: Project): string {
  const inputs = JSON.stringify(Object.fromEntries(PLAN_KEYS.map((key) => [key, project[key]])), sortKeys);
  return `sha256:${bytesToHex(sha256(new TextEncoder().encode(inputs)))}`;
}

function summarise(
  result: CriterionResult,
  linkIds: readonly string[],
  deviceIds: readonly string[],
): object {
  const { criterion, status } = result;
  if (!result.solved) return { criterion, status };
  const { objective, gap, links, battery, rounding, packets } = result.solved;
  const sending = (outcome: typeof battery.batch): object | null =>
    outcome ? { endS: outcome.endS, messages: sum(outcome.messages) } : null;
  return {
    criterion,
    status,
    objective,
    gap,
    battery: {
      steady: {
        firstEmptyS: battery.steady.firstEmptyS,
        firstEmpty: deviceIds[battery.steady.firstEmpty] ?? null,
      },
      batch: sending(battery.batch),
      drain: sending(battery.drain),
    },
    links: linkIds.map((id, k) => ({
      id,
      share: links.share[k],
      txPowerW: links.txPowerW[k],
      subcarriers: rounding?.counts[k],
      mode: packets?.modeIds[packets.mode[k]],
      dataRate: packets?.lorawan?.dataRate[k],
      txPowerIndex: packets?.lorawan?.txPowerIndex[k],
    })),
  };
}

/** The project as it is saved: with the allocations and battery summary of its plan. */
export function withResults(project: Project, plan: Plan): Project {
  const linkIds = idsOf(activeLinks(project, plan));
  const deviceIds = idsOf(activeDevices(project, plan));
  const criteria = plan.results.map((result) => summarise(result, linkIds, deviceIds));
  return { ...withoutResults(project), results: { inputsHash: hashInputs(asStored(project)), criteria } };
}

export function withoutResults(project: Project): Project {
  const { results: _results, ...inputs } = project;
  return inputs;
}

/** The criteria that were being compared when the project was saved. */
export function storedCriteria({ results }: Project): CriterionId[] {
  const criteria: unknown[] = isRecord(results) && Array.isArray(results.criteria) ? results.criteria : [];
  return criteria.map((entry) => isRecord(entry) && entry.criterion).filter(isCriterionId);
}
