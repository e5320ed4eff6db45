// The designs that have nothing to choose in a Meshtastic mesh.
import { isMeshtastic, type Project } from '../../project/schema';
import { InputError } from '../../text/input-error';

const REFUSALS = {
  routes:
    'A mesh floods, so it has no routes to find. Call designMesh, which chooses its preset and routers.',
  gateways: 'Gateways are not placed in a mesh, where every node hears and repeats. Place relays instead.',
  schemes:
    'A mesh has no schemes to choose: all its nodes share one preset. Choose its preset and routers instead.',
  links: 'A mesh floods, so it has no links to draw. Its simulation works out who hears whom.',
};

export function checkNoMesh(project: Project, design: keyof typeof REFUSALS): void {
  if (isMeshtastic(project)) throw new InputError(REFUSALS[design]);
}
