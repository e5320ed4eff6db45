import { untrack } from 'svelte';
import { explain } from './faults';

export interface Notice {
  readonly kind: 'error' | 'info';
  readonly text: string;
  /** A later notice of the same topic takes its place. */
  readonly topic?: string;
  readonly isRefusal?: boolean;
}

const INFO_MS = 6000;
/** A long one stays for as long as it takes to read. */
const MS_A_LETTER = 60;
export const REMARK = 'remark';
const MOST_SHOWN = 4;

/** Messages that need no answer. An error stays until it is dismissed. */
class Notices {
  list: readonly Notice[] = $state.raw([]);

  error(text: string, topic?: string): void {
    this.show({ kind: 'error', text, topic });
  }

  /** Of what was typed into the open project. It goes with that project. */
  refusal(text: string, topic: string): void {
    this.show({ kind: 'error', text, topic, isRefusal: true });
  }

  forgetProject(): void {
    this.list = untrack(() => this.list).filter(({ isRefusal, topic }) => !isRefusal && topic !== REMARK);
  }

  info(text: string, topic?: string): void {
    const notice: Notice = { kind: 'info', text, topic };
    this.show(notice);
    setTimeout(() => this.dismiss(notice), Math.max(INFO_MS, MS_A_LETTER * text.length));
  }

  /** On the last edit. It takes the place of the remark on the edit before, even if there is nothing to say. */
  remark(text?: string): void {
    if (text) this.info(text, REMARK);
    else this.drop(REMARK);
  }

  drop(topic: string): void {
    untrack(() => {
      if (this.list.some((notice) => notice.topic === topic))
        this.list = this.list.filter((notice) => notice.topic !== topic);
    });
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }

  /** Runs `work`. If it fails, shows why after `lead`, and returns `undefined`. Trying again takes that notice away. */
  async attempt<Value>(lead: string, work: () => Value | Promise<Value>): Promise<Value | undefined> {
    this.drop(lead);
    try {
      return await work();
    } catch (error) {
      this.error(`${lead} ${explain(error)}`.trim(), lead);
      return undefined;
    }
  }

  private show(notice: Notice): void {
    const others = this.list.filter(
      ({ text, topic }) => text !== notice.text && (topic === undefined || topic !== notice.topic),
    );
    // An error that has not been dismissed outlasts the notices that would go by themselves.
    const spare =
      others.length < MOST_SHOWN ? undefined : (others.find(({ kind }) => kind === 'info') ?? others[0]);
    this.list = [...others.filter((other) => other !== spare), notice];
  }
}

export const notices = new Notices();
