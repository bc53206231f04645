/** The worker that solves and samples for the charts. */
import { initSync, show } from "#bindings/page";
import { serve } from "./serve.js";

serve(initSync, { show });
