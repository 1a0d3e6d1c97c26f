import { App } from "./app.ts";
import { acceptFiles } from "./transfer.ts";

const SAMPLE = "sunset.png";

const app = new App();
document.body.append(...app.frame.elements);
acceptFiles((files) => app.take(files));
addEventListener("unhandledrejection", ({ reason }) => app.report(reason));

const sample = await fetch(SAMPLE);
if (sample.ok) await app.offerSample({ name: SAMPLE, bytes: new Uint8Array(await sample.arrayBuffer()) });
