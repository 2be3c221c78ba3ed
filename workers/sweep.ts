import { workShift } from "../src/experiments/running/shift.ts";
import { serve } from "../src/runtime/pool/serve.ts";

serve(workShift);
