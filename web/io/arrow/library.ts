// Built into one script, which is loaded when a script first needs it. Import only types from here.

export { tableFromIPC, tableToIPC } from "@uwdata/flechette";
