/** The worker of the first module, which solves most problems and samples them for the charts. */
import { initSync, show } from "#bindings/page";
import { serve } from "./serve.js";

serve(initSync, { show });
