/** The worker that runs the fit and the lesson for the panels. */
import * as panels from "#bindings/panels";
import { serve } from "./serve.js";

serve(panels.initSync, panels);
