import { readdirSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { messageOf, RetroshotError } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import { attempt, errorCode } from "../node/io-error.ts";
import { readFile } from "../node/read.ts";
import type { OutputFile } from "../pipeline/outputs.ts";

const HOST = "127.0.0.1";
/** A worker takes its policy from its own response, not from the page. */
const CONTENT_POLICY = "default-src 'self' blob:; script-src 'self' 'wasm-unsafe-eval'";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  html: "text/html; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  css: "text/css; charset=utf-8",
  svg: "image/svg+xml",
  png: "image/png",
};

export interface Site {
  url: string;
  close(): void;
}

/** The built page's files. They are few and small, so all are held in memory and no request reaches the disk. */
export function readSite(folder: string): OutputFile[] {
  return attempt("read", folder, () => readdirSync(folder)).map((name) => ({
    name,
    bytes: readFile(join(folder, name)),
  }));
}

/** Serves the files on the first of the ports that is free. Port 0 is any. */
export async function serveSite(files: readonly OutputFile[], ports: readonly number[]): Promise<Site> {
  const server = siteServer(files);
  let refusal: unknown;
  for (const port of ports) {
    refusal = await listen(server, port);
    if (refusal) continue;
    return {
      url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
      close: () => server.close().closeAllConnections(),
    };
  }
  const reason = errorCode(refusal) === "EADDRINUSE" ? "it is in use" : messageOf(refusal);
  throw new RetroshotError("io", `cannot listen on port ${ports.at(-1)}: ${reason}`, {
    remedy: "choose another with --port",
    cause: refusal,
  });
}

function listen(server: Server, port: number): Promise<Error | undefined> {
  return new Promise((resolve) => server.once("error", resolve).listen(port, HOST, () => resolve(undefined)));
}

function siteServer(files: readonly OutputFile[]): Server {
  return createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].slice(1) || "index.html";
    const file = files.find(({ name }) => name === path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404).end("There is no such file.\n");
    else response.writeHead(200, headersFor(file)).end(file.bytes);
  });
}

function headersFor({ name, bytes }: OutputFile): Record<string, string | number> {
  return {
    "Content-Type": CONTENT_TYPES[extensionOf(name)] ?? "text/plain; charset=utf-8",
    "Content-Length": bytes.length,
    // Chunks are named after their content, and every new worker loads them again.
    "Cache-Control": name.startsWith("chunk-") ? "max-age=31536000, immutable" : "no-cache",
    "Content-Security-Policy": CONTENT_POLICY,
    "X-Content-Type-Options": "nosniff",
  };
}
