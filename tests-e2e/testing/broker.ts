import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import mqtt from "mqtt";
import { freePort } from "./free-port.ts";

export const LOGIN = { username: "ann", password: "open sesame" };

/** A Mosquitto on loopback that wants a password, and keeps its retained messages through a restart. */
export async function startBroker() {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-broker-"));
  const [port, socketPort] = [await freePort(), await freePort()];
  const [settings, passwords] = ["mosquitto.conf", "passwords"].map((name) => join(folder, name));
  execFileSync("mosquitto_passwd", ["-b", "-c", passwords, LOGIN.username, LOGIN.password]);
  const lines = [
    `user ${userInfo().username}`,
    `password_file ${passwords}`,
    "persistence true",
    `persistence_location ${folder}/`,
  ];
  const listeners = [
    `listener ${port} 127.0.0.1`,
    `listener ${socketPort} 127.0.0.1`,
    "socket_domain ipv4",
    "protocol websockets",
  ];
  writeFileSync(settings, `${[...lines, ...listeners].join("\n")}\n`);
  let child = null;
  const broker = {
    url: `ws://127.0.0.1:${socketPort}/mqtt`,
    start: () =>
      new Promise((resolve, reject) => {
        let said = "";
        child = spawn(process.env.TICKPAD_MOSQUITTO, ["-c", settings]).on("exit", () => reject(new Error(said)));
        child.stderr.on("data", (text) => {
          said += text;
          if (/version \S+ running/.test(said)) resolve();
        });
      }),
    stop: async () => child.kill() && once(child, "exit"),
    async publish(...messages) {
      const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${port}`, LOGIN);
      for (const [topic, text, retain = false] of messages) await client.publishAsync(topic, text, { qos: 1, retain });
      await client.endAsync();
    },
    async remove() {
      await broker.stop();
      rmSync(folder, { recursive: true });
    },
  };
  await broker.start();
  return broker;
}
