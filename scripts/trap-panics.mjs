// Makes a module's panics trap at once: `node scripts/trap-panics.mjs module.wasm`.
//
// In a browser a panic prints nothing and traps in the end anyway, so the code that composes its
// message is dead weight. wasm-opt removes it afterwards.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

/** Functions of Rust's `core` that never return. */
const PANICS =
  /^core(\[\w+\])?::(panicking::(panic|assert_failed)|cell::panic_|[\w:]*(slice_index_fail|slice_error_fail|len_mismatch_fail|unwrap_failed|expect_failed))/;

const file = process.argv[2];
const module = binaryen.readBinary(readFileSync(file));
for (let index = 0; index < module.getNumFunctions(); index++) {
  const reference = module.getFunctionByIndex(index);
  if (PANICS.test(binaryen.getFunctionInfo(reference).name)) {
    // @ts-expect-error The package has this class, but does not declare it.
    binaryen.Function.setBody(reference, module.unreachable());
  }
}
binaryen.setDebugInfo(true);
writeFileSync(file, module.emitBinary());
