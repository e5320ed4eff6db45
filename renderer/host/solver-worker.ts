import { serveJobs } from '../../solver/service/serve-jobs';

const serve = serveJobs((message) => self.postMessage(message));
self.addEventListener('message', ({ data }) => void serve(data));
