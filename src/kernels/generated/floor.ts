// Generated from ../assembly/floor.ts by `deno task kernels`. Do not edit.
export const FLOOR_WASM: string =
  "AGFzbQEAAAABBwFgAn9/AX8CEgEDZW52Bm1lbW9yeQIDAICABAMCAQAHDwELcmVhZFZlY3RvcnMAAApcAVoCAnsCfwNAIAEgBEsEQCACIAAgBEEEdEH//wBxaiIF/QAEACAF/QAEEP1Q/VAhAiADIAX9AAQgIAX9AAQw/VD9UCEDIARBBGohBAwBCwsgAiAD/VD9U0EARws=";
