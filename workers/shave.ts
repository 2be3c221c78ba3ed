import { serve } from "../src/runtime/pool/serve.ts";
import { help } from "../src/shaving/helper.ts";

serve(help);
