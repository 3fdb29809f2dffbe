import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

const DAEMONS = ["/usr/sbin/slurmctld", "/usr/sbin/slurmd"];

export const hasSlurm = [...DAEMONS, "/usr/bin/sbatch"].every(existsSync);

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

async function stop(daemon: ChildProcess): Promise<void> {
  if (daemon.kill("SIGTERM")) await once(daemon, "exit");
}

/** Starts a Slurm of one node on loopback for one test, and returns the environment that its clients need. */
export async function startSlurm(): Promise<{ SLURM_CONF: string }> {
  const folder = mkdtempSync(join(tmpdir(), "slurm-"));
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  const [host, user] = [hostname().split(".")[0], userInfo().username];
  const [controlPort, nodePort] = await freePorts(2);
  const env = { SLURM_CONF: join(folder, "slurm.conf") };
  writeFileSync(
    env.SLURM_CONF,
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controlPort}
SlurmdPort=${nodePort}
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`,
  );
  const options = { env: { ...process.env, ...env } };
  const daemons = DAEMONS.map((path) => spawn(path, ["-D"], { ...options, stdio: "ignore" }));
  onTestFinished(async () => {
    await Promise.all(daemons.map(stop));
    rmSync(folder, { recursive: true, force: true });
  });
  const state = (): string => String(spawnSync("sinfo", ["--noheader", "--format=%t"], options).stdout).trim();
  await expect.poll(state, { timeout: 60_000, interval: 250 }).toBe("idle");
  return env;
}
