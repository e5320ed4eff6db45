import { Work } from '../work';

/** It is stopped at its `last` step, whatever the time. */
export class StoppedAt extends Work {
  steps = 0;

  constructor(private readonly last: number) {
    super();
  }

  get isStopped() {
    return this.steps >= this.last;
  }

  async goesOn() {
    this.steps++;
    return !this.isStopped;
  }
}

/** What the search gives when it is stopped at ever later steps, and last when it is not. */
export async function stopsOf(search, count = 7) {
  const whole = new StoppedAt(Infinity);
  const last = await search(whole);
  const results = [];
  for (let i = 0; i < count; i++)
    results.push(await search(new StoppedAt(Math.ceil(whole.steps ** (i / count)))));
  return [...results, last];
}
