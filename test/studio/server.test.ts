import { expect, onTestFinished, test } from "vitest";
import { serveSite } from "../../src/studio/server.ts";

const FILES = [
  { name: "index.html", bytes: Buffer.from("<p>page") },
  { name: "worker.js", bytes: Buffer.from("// worker") },
];

async function serve(ports = [0]) {
  const site = await serveSite(FILES, ports);
  onTestFinished(site.close);
  return new URL(site.url);
}

test("it serves its own files on the loopback address, and nothing else", async () => {
  const url = await serve();
  expect(url.hostname).toBe("127.0.0.1");
  expect(await (await fetch(`${url}?x=1`)).text()).toBe("<p>page");
  const { headers } = await fetch(`${url}worker.js`);
  expect(headers.get("content-type")).toMatch(/^text\/javascript/);
  expect(headers.get("content-security-policy")).toContain("'wasm-unsafe-eval'");
  for (const path of ["..%2fpackage.json", "%", "page.js"]) expect((await fetch(url + path)).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

test("a port in use is an error, unless there is another to try", async () => {
  const taken = Number((await serve()).port);
  await expect(serve([taken])).rejects.toThrow(
    `cannot listen on port ${taken}: it is in use; choose another with --port`,
  );
  expect(Number((await serve([taken, 0])).port)).not.toBe(taken);
});
