/** The entry of a sweep's workers, which is apart since it needs files and processes. */

import { workShift } from "../src/experiments/running/shift.ts";
import { serve } from "../src/runtime/pool/serve.ts";

serve({ sweep: () => Promise.resolve(workShift) });
