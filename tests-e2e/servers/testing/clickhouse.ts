import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "../../testing/free-port.ts";

export const PASSWORD = "open sesame é";

/** The default user may do anything. A reader has a password, and a locked user may send no setting. */
const USERS = `<yandex>
  <profiles>
    <default/>
    <locked><readonly>1</readonly><add_http_cors_header>1</add_http_cors_header></locked>
    <closed><readonly>1</readonly></closed>
    <short><max_rows_to_read>1000</max_rows_to_read><read_overflow_mode>break</read_overflow_mode></short>
  </profiles>
  <users>${Object.entries({
    default: ["", "default"],
    reader: [PASSWORD, "default"],
    locked: ["", "locked"],
    closed: ["", "closed"],
    short: ["", "short"],
  })
    .map(
      ([name, [password, profile]]) =>
        `<${name}><password>${password}</password><profile>${profile}</profile><quota>default</quota>` +
        `<networks><ip>127.0.0.1</ip></networks></${name}>`,
    )
    .join("")}</users>
  <quotas><default/></quotas>
</yandex>`;

function createShard(ports, allPorts) {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-clickhouse-"));
  const shards = allPorts.map(
    ({ tcp }) => `<shard><replica><host>127.0.0.1</host><port>${tcp}</port></replica></shard>`,
  );
  writeFileSync(join(folder, "users.xml"), USERS);
  writeFileSync(
    join(folder, "config.xml"),
    `<yandex>
      <logger><level>trace</level><log>${folder}/server.log</log></logger>
      <listen_host>127.0.0.1</listen_host><http_port>${ports.http}</http_port><tcp_port>${ports.tcp}</tcp_port>
      <path>${folder}/data/</path><tmp_path>${folder}/tmp/</tmp_path>
      <users_config>users.xml</users_config><default_profile>default</default_profile>
      <mark_cache_size>5368709120</mark_cache_size><timezone>Asia/Tokyo</timezone>
      <remote_servers><pair>${shards.join("")}</pair></remote_servers>
    </yandex>`,
  );
  let child = null;
  const url = `http://127.0.0.1:${ports.http}`;
  const shard = {
    url,
    log: join(folder, "server.log"),
    async start() {
      child = spawn(process.env.TICKPAD_CLICKHOUSE, [`--config-file=${folder}/config.xml`], {
        cwd: folder,
        stdio: "ignore",
      });
      while (
        !(await fetch(`${url}/ping`).then(
          ({ ok }) => ok,
          () => false,
        ))
      ) {
        if (child.exitCode !== null) throw new Error(`ClickHouse did not start. See ${shard.log}.`);
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
    },
    /** As a crash or a power cut would. */
    stop: async () => shard.isRunning && child.kill("SIGKILL") && once(child, "exit"),
    get isRunning() {
      return child.exitCode === null && child.signalCode === null;
    },
    async sql(query) {
      const response = await fetch(url, { method: "POST", body: query });
      const text = await response.text();
      if (!response.ok) throw new Error(text);
      return text.trimEnd();
    },
    async remove() {
      await shard.stop();
      rmSync(folder, { recursive: true });
    },
  };
  return shard;
}

/** Debian's servers on loopback, which together are the cluster `pair`. The result is the first, with `shards`. */
export async function startClickHouse(count = 1) {
  const ports = [];
  while (ports.length < count) ports.push({ http: await freePort(), tcp: await freePort() });
  const shards = ports.map((own) => createShard(own, ports));
  await Promise.all(shards.map((shard) => shard.start()));
  return { ...shards[0], shards, remove: () => Promise.all(shards.map((shard) => shard.remove())) };
}
