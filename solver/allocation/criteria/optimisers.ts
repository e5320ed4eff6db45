import type { Optimiser } from '../criterion';
import type { OptimisedId } from '.';
import { mgee } from './mgee';
import { mgo } from './mgo';
import { mmee } from './mmee';
import { mpee } from './mpee';
import { mpo } from './mpo';
import { msee } from './msee';
import { mlt } from './mlt';

export const OPTIMISERS: Record<OptimisedId, Optimiser> = { mpee, mgo, mpo, msee, mmee, mgee, mlt };
