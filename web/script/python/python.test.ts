// One runtime serves all the checks of Python, since it takes seconds to start. Each file here adds its own.

import { describe } from "vitest";
import { checkBlocking } from "./testing/blocking-checks.ts";
import { checkErrors } from "./testing/error-checks.ts";
import { checkFormulas } from "./testing/formula-checks.ts";
import { checkLifetimes } from "./testing/lifetime-checks.ts";
import { checkListeners } from "./testing/listener-checks.ts";
import { checkManual } from "./testing/manual-checks.ts";
import { sharedPython } from "./testing/python-rig.ts";
import { checkRemote } from "./testing/remote-checks.ts";
import { checkTables } from "./testing/table-checks.ts";
import { checkTwins } from "./testing/twin-checks.ts";

const rig = sharedPython();

describe("tables", () => checkTables(rig));
describe("formulas", () => checkFormulas(rig));
describe("listeners", () => checkListeners(rig));
describe("blocking", () => checkBlocking(rig));
describe("errors", () => checkErrors(rig));
describe("lifetimes", () => checkLifetimes(rig));
describe("both languages", () => checkTwins(rig));
describe("remote tables", () => checkRemote(rig));
describe("the manual", () => checkManual(rig));
