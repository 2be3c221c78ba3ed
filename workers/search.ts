import { serve } from "../src/runtime/pool/serve.ts";
import { helpSearch } from "../src/search/helper.ts";

serve(helpSearch);
