declare module "mqtt/dist/mqtt.esm" {
  export { default } from "mqtt";
}
