import { serve } from "../src/parallel/serve.ts";
import { helpSearch } from "../src/search/helper.ts";

serve(helpSearch);
