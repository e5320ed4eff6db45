import { serveParent } from '../solver/cli/threads';

serveParent();
