import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { BarycolError } from "@barycol/errors";
import sirv from "sirv";
import { print } from "../output/print";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 5173;

/** Serves the built demo on loopback until the process is ended. Unless a port is given, a busy one gives way to any free one. */
export async function demoCommand({ port }: { readonly port?: string }): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new BarycolError(
      "INVALID_ARGUMENT",
      `--port is "${port}". Give a number from 1 to 65535, or 0 for any free one.`,
    );
  }
  const server = createServer(sirv(fileURLToPath(new URL("demo", import.meta.url)), { etag: true }));
  const listen = (number: number): Promise<unknown> => once(server.listen(number, LOOPBACK), "listening");
  await listen(Number(port ?? USUAL_PORT)).catch((cause: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw new BarycolError("INVALID_ARGUMENT", `Port ${port} cannot be used (${cause.code}). Choose another.`, {
      cause,
    });
  });
  print(`The demo is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.\n`);
}
