import { serveJobs } from '../../solver/service/jobs';

const serve = serveJobs((result) => self.postMessage(result));
self.addEventListener('message', ({ data }) => void serve(data));
