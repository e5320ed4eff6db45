import { serveParent } from '../solver/node/serve-parent';

serveParent();
