/** The entry of a pool's workers: each helps to search or to shave, or runs a whole job. */

import { type Role, serve } from "../src/runtime/pool/serve.ts";

serve({
  search: async () => (await import("../src/search/helper.ts")).helpSearch,
  shave: async () => (await import("../src/shaving/worker.ts")).help,
  async job(): Promise<Role> {
    await (await import("../src/jobs/catalogue.ts")).loadJobs();
    return (await import("../src/jobs/offloaded.ts")).runOffloaded;
  },
});
