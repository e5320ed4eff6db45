// Short simulations race the variants of a mesh, and the usual simulation judges the winners. All have the same seed.
import type { Mesh } from '../../mesh/hearing';
import type { Estimate } from '../../mesh/streams';
import { play, playEach, type Played } from '../../mesh/variants';
import { through, type Stage, type Work } from '../../work';
import { type Aims, exceeds, type Score, scoreOf } from './score';

export type Trial<Choice> = Score & Played & { readonly choice: Choice };

export interface Contest<Choice> {
  readonly aims: Aims;
  /** The most races that the search would hold. Its progress is a part of these. */
  readonly mostRaces: number;
  /** The same for choices that give the same mesh. */
  keyOf(choice: Choice): string;
  /** One that `isJudged` must have the very paths that `runPlan` would give it. */
  meshOf(choice: Choice, isJudged: boolean): Mesh | Promise<Mesh>;
  /** What a race makes least. */
  costOf(trial: Trial<Choice>): Estimate;
}

/** The first round of a race simulates so many messages, or so many of each node if that is more. */
const [LEAST_MESSAGES, MESSAGES_A_NODE] = [300, 12];
/** Each round keeps one in so many, and simulates them so many times as long. */
const [THINNING, ROUNDS] = [3, 3];
/** A race takes about as many messages as so many simulations of its first round. */
const A_RACE = 70;
/** No further variant is judged to see whether something can be spared. */
const MOST_JUDGED = 40;

const messagesIn = ({ solved }: Played): number => solved.run.flows.sent.reduce((a, b) => a + b, 0);

/** Simulates `mesh` as `play` does, until a stop. */
export async function playOn(mesh: Mesh, pause: () => Promise<void>): Promise<Played> {
  await pause();
  return through(play(mesh), pause);
}

export class Trials<Choice> {
  /** In the order in which they were judged. The first is the mesh as it stands. */
  readonly judged: Trial<Choice>[] = [];
  /** The keys of all the variants that were simulated. */
  readonly tried = new Set<string>();
  private messages = 0;

  constructor(
    private readonly contest: Contest<Choice>,
    private readonly work: Work,
    private readonly stage: Stage,
  ) {}

  private get firstMessages(): number {
    return Math.max(LEAST_MESSAGES, MESSAGES_A_NODE * this.contest.aims.nodes.size);
  }

  /** Every other race has its winner judged. */
  readonly part = (): number => {
    const usual = messagesIn(this.judged[0]);
    const eachRace = A_RACE * Math.min(usual, this.firstMessages) + usual / 2;
    return Math.min(1, this.messages / (this.contest.mostRaces * eachRace)) || 0;
  };

  readonly pause = (): Promise<void> => this.work.step(this.stage, this.part(), true);

  private scored(choice: Choice, played: Played): Trial<Choice> {
    this.tried.add(this.contest.keyOf(choice));
    this.messages += messagesIn(played);
    return { ...played, ...scoreOf(played, this.contest.aims), choice };
  }

  /** `played` is the usual simulation of `choice`. */
  add(choice: Choice, played: Played): Trial<Choice> {
    const trial = this.scored(choice, played);
    this.judged.push(trial);
    return trial;
  }

  known(choice: Choice): Trial<Choice> | undefined {
    const { keyOf } = this.contest;
    return this.judged.find((trial) => keyOf(trial.choice) === keyOf(choice));
  }

  async judge(choice: Choice): Promise<Trial<Choice>> {
    return (
      this.known(choice) ??
      this.add(choice, await playOn(await this.contest.meshOf(choice, true), this.pause))
    );
  }

  /** The winner has the least `burdenOf` among those that cost no more than the leader, within the noise. */
  async race(choices: readonly Choice[], burdenOf: (choice: Choice) => number = () => 0): Promise<Choice> {
    const { meshOf, costOf } = this.contest;
    let left = [...choices];
    for (let round = 0; round < ROUNDS && left.length > 1; round++) {
      const messages = this.firstMessages * THINNING ** round;
      const costs = new Map<Choice, Estimate>();
      await playEach(
        left,
        (choice) => meshOf(choice, false),
        { messages, crew: this.work.crew, pause: this.pause },
        (choice, played) => costs.set(choice, costOf(this.scored(choice, played))),
      );
      const cost = (choice: Choice): Estimate => costs.get(choice) as Estimate;
      left.sort((a, b) => cost(a).value - cost(b).value);
      const [lightest] = left
        .filter((choice) => !exceeds(cost(choice), cost(left[0])))
        .sort((a, b) => burdenOf(a) - burdenOf(b));
      left = [...new Set([lightest, ...left.slice(0, Math.max(3, Math.ceil(left.length / THINNING)))])];
    }
    return left[0];
  }

  /** Judges the `lesser` choices of whichever is `best`, until none is left to judge. */
  async spare(best: () => Trial<Choice>, lesser: (choice: Choice) => Choice[]): Promise<void> {
    while (this.judged.length < MOST_JUDGED) {
      const next = lesser(best().choice).find((choice) => !this.known(choice));
      if (next === undefined) return;
      await this.judge(next);
    }
  }
}
