#!/usr/bin/env node
// Serves the built page on this computer.
import { parseArgs } from "node:util";
import { serve } from "./server.mjs";

const USUAL_PORT = 8000;
const USAGE = `Usage: exact-heat [--port N]

Serves the Exact Heat page on the loopback address: on port ${USUAL_PORT}, or else a free one.`;

/** @param {string | undefined} port */
function listen(port) {
  if (port === undefined) return serve({ port: USUAL_PORT }).catch(() => serve());
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(`--port needs a number from 0 to 65535, not "${port}"`);
  }
  return serve({ port: Number(port) });
}

try {
  const { values } = parseArgs({
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  console.log(values.help ? USAGE : `Exact Heat is at ${(await listen(values.port)).url}`);
} catch (error) {
  console.error(`exact-heat: ${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  process.exitCode = 1;
}
