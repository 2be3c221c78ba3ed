import { serve } from "../src/runtime/pool/serve.ts";
import { help } from "../src/shaving/worker.ts";

serve(help);
