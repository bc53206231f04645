/** The worker that runs the library module for the panels. */
import * as library from "#bindings/library";
import { serve } from "./serve.js";

serve(library.initSync, library);
