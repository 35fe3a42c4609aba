import everyday from "../global-setup.ts";
import { ensureProgram, installWithApt, onPath } from "../program-setup.ts";

export default function globalSetup(): Promise<() => Promise<void>> {
  process.env.TICKPAD_MOSQUITTO = ensureProgram({
    name: "Mosquitto",
    setting: "TICKPAD_MOSQUITTO",
    paths: [...onPath("mosquitto"), "/usr/sbin/mosquitto"],
    installers: [() => installWithApt("mosquitto")],
  });
  process.env.TICKPAD_CLICKHOUSE = ensureProgram({
    name: "ClickHouse",
    setting: "TICKPAD_CLICKHOUSE",
    paths: [...onPath("clickhouse-server"), "/usr/sbin/clickhouse-server"],
    installers: [() => installWithApt("clickhouse-server")],
  });
  return everyday();
}
