import type { ReadTerrain } from '../../solver/planning/on-ground';
import type { GroundRequest, ToWorker } from '../../solver/service/job-messages';
import { toReply } from '../../solver/service/reply';
import type { SpawnWorker } from '../../solver/service/worker-client';
import { messageOf } from '../../solver/text/input-error';
import { ask, listen } from '.';
import { decodeImage } from './byte-source';

/** By `terrainKey`: the files that the page has opened, which workers read through it. */
export const terrainReaders = new Map<string, ReadTerrain>();

async function supply(need: GroundRequest): Promise<unknown> {
  if ('image' in need) return decodeImage(need.image).then(({ width, data }) => ({ width, data }));
  const read = terrainReaders.get(need.key);
  if (!read) throw new Error('The terrain is not on this computer.');
  return read(...need.at);
}

let threads = 0;

/** Starts one of the host's workers. */
export const spawnWorker: SpawnWorker = (onMessage, onStop) => {
  const thread = threads++;
  let hasEnded = false;
  const post = (message: ToWorker): void => {
    if (!hasEnded) ask('post', { thread, message }).catch((error: unknown) => onStop(messageOf(error)));
  };
  const stopListening = listen((event) => {
    if (!('thread' in event) || event.thread !== thread) return;
    if (event.type === 'threadStopped') return onStop(event.cause);
    const { message } = event;
    if (!('need' in message)) return onMessage(message);
    void toReply(() => supply(message.need)).then((input) => post({ id: message.id, name: 'read', input }));
  });
  return {
    post,
    terminate() {
      hasEnded = true;
      stopListening();
      void ask('endThread', thread);
    },
  };
};
