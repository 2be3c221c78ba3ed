import { serve } from "../src/parallel/serve.ts";
import { help } from "../src/shaving/helper.ts";

serve(help);
