/** The worker of the full module, which solves every problem and runs the fit and the lesson. */
import * as panels from "#bindings/panels";
import { serve } from "./serve.js";

serve(panels.initSync, panels);
