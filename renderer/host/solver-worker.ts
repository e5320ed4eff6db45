import { serveJobs } from '../../solver/service/serve-jobs';
import { webWorkersOf } from './web-workers';

const serve = serveJobs((message) => self.postMessage(message), {
  spawn: webWorkersOf(() => new Worker(self.location.href, { type: 'module' })),
  count: navigator.hardwareConcurrency,
});
self.addEventListener('message', ({ data }) => void serve(data));
