import type { Allocator, Outcome, Prospects, Shortfall } from '../allocator';
import type { Network } from '../network';

/** A mesh floods, so it has no link to set, and is never infeasible. Its results come from `runPlan`. */
export class MeshAllocator implements Allocator {
  readonly isFeasible = true;

  constructor(private readonly network: Network) {}

  prospects(): Prospects {
    return { marginDb: new Float64Array(0), maxW: new Float64Array(0), warningBits: new Uint32Array(0) };
  }

  shortfall(): Shortfall {
    return { outOfReach: [], shareNeededByTheRest: 0 };
  }

  relief(): [number, number, number] {
    return [0, 0, 0];
  }

  allocate(): Outcome {
    return { status: this.network.types.length > 0 ? 'awaiting' : 'empty', solveMs: 0 };
  }

  withGains(network: Network): Allocator {
    return new MeshAllocator(network);
  }
}
