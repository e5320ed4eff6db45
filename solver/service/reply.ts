import { InputError, messageOf } from '../text/input-error';

/** A failure crosses a thread or process as data, with a message for the user. */
export type Reply<Value> =
  | { readonly ok: true; readonly value: Value }
  | { readonly ok: false; readonly message: string; readonly isInput?: true };

export async function toReply<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, message: messageOf(error), ...(error instanceof InputError && { isInput: true }) };
  }
}

export function fromReply<Value>(reply: Reply<Value>): Value {
  if (!reply.ok) throw new (reply.isInput ? InputError : Error)(reply.message);
  return reply.value;
}
