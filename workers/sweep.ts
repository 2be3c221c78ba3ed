import { workShift } from "../src/experiments/running/shift.ts";
import { serve } from "../src/parallel/serve.ts";

serve(workShift);
