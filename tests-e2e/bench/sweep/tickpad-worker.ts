import { serve } from "../worker-calls.ts";
import { commands } from "./tickpad-side.ts";

serve(commands);
