/** One call of the propagator by row-OR. It keeps the contract of matrix_call.ts. */
import { copyVectors, loadSet, storeSet } from "./bitsets.ts";
import { nodeAt, nodeCount } from "./layout.ts";
import { savedOffset, undoLog } from "./matrices.ts";
import { readLane, rowBytes } from "./planes.ts";
import { gather, makeDue, planWave, runWave, sizes, state, wave } from "./rows.ts";

/** `before` has room for a row. */
export function propagateRows(count: u32, before: usize): i32 {
  gather();
  for (let i: u32 = 0; i < count; i++) {
    const x = load<u32>(undoLog + (i << 2));
    makeDue(x, nodeAt(x).reach);
  }
  for (let sources = planWave(); sources != 0; sources = planWave()) {
    copyVectors(before, state, rowBytes);
    if (runWave(state)) continue;
    blame(sources, before);
    return -1;
  }
  let narrowed: u32 = 0;
  for (let x: u32 = 0; x < nodeCount; x++) {
    const node = nodeAt(x);
    if (popcnt(loadSet(node.bits, node.bytes)) == load<u8>(sizes + x)) continue;
    storeSet(node.bits + savedOffset, node.bytes, readLane(state, x));
    store<u32>(undoLog + (narrowed++ << 2), x);
  }
  return narrowed;
}

/** Replays the last wave on an emptied variable, to see which source took its last value. */
function blame(sources: u64, before: usize): void {
  let target: u32 = 0;
  while (load<u8>(sizes + target) != 0) target++;
  let left = readLane(before, target);
  for (let entry = wave; left != 0; entry += 16, sources &= sources - 1) {
    let supported: u64 = 0;
    for (let at = entry; at < entry + 16; at += 4) supported |= readLane(load<u32>(at), target);
    left &= supported;
    store<u32>(undoLog, <u32> ctz(sources));
  }
  store<u32>(undoLog, target, 4);
}
