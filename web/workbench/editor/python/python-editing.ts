// The root of a lazily loaded chunk, which only a Python script asks for.
import api from "virtual:python-api";
import { PythonAssistant } from "./assistant.ts";

export const assistant: PythonAssistant = new PythonAssistant(api);
