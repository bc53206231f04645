/** A worker's side of www/shell/runner.js. */

/**
 * Answers calls of a module's functions. The first message is the compiled module.
 * @param {(options: {module: WebAssembly.Module}) => unknown} start
 * @param {Record<string, any>} functions
 */
export function serve(start, functions) {
  self.onmessage = ({ data }) => {
    if (data.module) {
      start({ module: data.module });
      return;
    }
    postMessage({ started: true });
    try {
      postMessage({ result: functions[data.name](...data.values) });
    } catch (thrown) {
      // Anything but a refusal may have left the module's memory in disorder.
      if (!(thrown instanceof Error && "kind" in thrown)) throw thrown;
      postMessage({ refusal: { ...thrown, message: thrown.message } });
    }
  };
}
