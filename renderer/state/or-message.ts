import { messageOf } from '../../solver/text/input-error';

/** What `work` gives, or the message of its fault. */
export function orMessage<Value extends object>(work: () => Value): Value | string {
  try {
    return work();
  } catch (error) {
    return messageOf(error);
  }
}
