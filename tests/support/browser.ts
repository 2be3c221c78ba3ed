/** Starts the Chromium that `ARCWISE_CHROMIUM` names, without its own use of the network. */

import type { Browser } from "playwright-core";

export const CHROMIUM: string | undefined = Deno.env.get("ARCWISE_CHROMIUM");

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
}
