import * as z from 'zod/mini';
import { COMPARED_IDS, USUAL_CRITERIA } from '../../solver/allocation/criteria';
import { fileRefSchema } from '../../solver/service/contract';
import { sourceSchema, STREET_STYLE } from '../map/base/source';

const KEY = 'preferences';

/** A value that is missing or damaged falls back on its own. */
const schema = z.object({
  inspectorWidth: z.catch(z.number().check(z.gte(260), z.lte(520)), 300),
  /** Once the user has set it. */
  dockHeight: z.catch(z.optional(z.number().check(z.gte(36), z.lte(900))), undefined),
  dockFolded: z.catch(z.boolean(), false),
  /** One of the others would also need the list that it was compared in. */
  criterion: z.catch(
    z.enum(COMPARED_IDS).check(z.refine((id) => USUAL_CRITERIA.includes(id))),
    USUAL_CRITERIA[0],
  ),
  manualWidth: z.catch(z.number().check(z.gte(300), z.lte(900)), 420),
  map: z.catch(sourceSchema, { kind: 'grid' }),
  streetStyle: z.catch(z.string(), STREET_STYLE),
  tileAddress: z.catch(z.string(), ''),
  /** Where the files that projects name were last found. */
  elevationFiles: z.catch(z.record(z.string(), fileRefSchema), {}),
  tileCredit: z.catch(z.string(), ''),
  /** Empty for the public source. */
  terrainAddress: z.catch(z.string(), ''),
  terrainCredit: z.catch(z.string(), ''),
});

function stored(): z.infer<typeof schema> {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return schema.parse({});
  }
}

/** What is remembered from one start to the next. */
export const preferences = $state(stored());

$effect.root(() => {
  $effect(() => {
    const text = JSON.stringify(preferences);
    try {
      localStorage.setItem(KEY, text);
    } catch {
      // Without storage, the preferences last until the window closes.
    }
  });
});
