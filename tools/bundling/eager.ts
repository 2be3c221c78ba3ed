/**
 * Which of the modules that the source loads on demand a build holds in its first chunk. Each chunk
 * costs a file or a round trip, so those that most small jobs need are cheaper there. A module that
 * is missing here only makes a start slower.
 */

/** What solving a small model needs, as paths in `src/`. */
const SOLVING = [
  /^model\/check\.ts/,
  /^compile\/flatten\/(basic|global)\//,
  /^propagators\/(all_different\/distinct_(values|matching)|linear\/sum|logic\/(clauses|equal))/,
  /^propagators\/table\/(compact|tiny)_table/,
  /^propagators\/counting\/coverage/,
  /^compile\/presolve\//,
  /^kernels\//,
];

/** A page pays a round trip for each `import()` in a row, and for each byte that it does not run. */
const LIBRARY = [
  /^jobs\/solve\.ts/,
  /^search\/(search_worker|enumerate|portfolio\/(portfolio|shared_clauses))/,
];

const COMMAND = [
  /^search\/(?!lns|local|subproblem|scheduling)/,
  /^cli\/(solve|shave)\.ts/,
  /^formats\/xcsp3\/instantiation\.ts/,
  /^shaving\/(?!weak_k|inverse)/,
];

export const EAGER_IN_LIBRARY: readonly RegExp[] = [...SOLVING, ...LIBRARY];
export const EAGER_IN_COMMAND: readonly RegExp[] = [...SOLVING, ...COMMAND];
