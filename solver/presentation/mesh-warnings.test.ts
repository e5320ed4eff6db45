import { expect, it } from 'vitest';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { plan } from '../planning/plan';
import { runPlan } from '../planning/run/run';
import { planWarnings } from './warnings';

const warningsOf = async (project) =>
  planWarnings(project, await runPlan(project, plan(project, ['mpee']), { durationS: 6000 }));

it.each([
  ['nothing of a plain mesh', mesh(chain(2), [{}]), undefined],
  [
    'a power that the radio lacks',
    mesh(
      [
        [0, 0, { txPowerDbm: 30 }],
        [1, 0],
      ],
      [{}],
    ),
    /^n0 \(14 dBm in place of 30\): The power/,
  ],
  [
    'a limit below the lowest step',
    mesh(chain(2), [{}], { maxEirpDbm: 0 }),
    /^n0 and n1: Even the radio’s lowest/,
  ],
  ['a Via', mesh(chain(3), [{ to: 'n2', via: ['n1'] }]), /^n0 → n2: A mesh floods/],
  ['a flow without receivers', mesh(chain(1), [{}]), /reach nobody/],
  [
    'a flow that sent nothing',
    mesh(chain(2), [{}, { intervalS: 1e9 }]),
    /No message fell within the 1 h 40 min/,
  ],
  [
    'intervals that the firmware would stretch',
    mesh(chain(41), [{ packet: 'position' }]),
    /more than 40 nodes/,
  ],
  [
    'a link’s own traffic',
    { ...mesh(chain(2), [{}]), links: [{ id: 'l', from: 'n0', to: 'n1', maxRounds: 1, offeredBps: 5 }] },
    /its own traffic is not sent/,
  ],
])('warns of %s', async (_, project, text) => {
  expect(await warningsOf(project)).toEqual(text ? [expect.stringMatching(text)] : []);
});
