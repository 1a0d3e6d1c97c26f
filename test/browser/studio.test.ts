import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { convert, decode, encode, encodeArchive, render, toRgba } from "../../src/index.ts";
import { C64_PALETTES } from "../../src/modes/c64/palettes.ts";
import { indexedPicture } from "../../src/picture/picture.ts";
import { CLI, ROOT, retroshot, scratch } from "../support/cli.ts";
import { converted, openFiles, startStudio } from "./studio.ts";

const SAMPLE = join(ROOT, "fixtures/art/sunset.png");
const COLODORE = C64_PALETTES.colodore;
const PATIENCE = { timeout: 60_000 };

const studio = await startStudio();
afterAll(() => studio.close());

/** The page with its sample converted, and a folder that has the sample. It must log no error and ask no other host. */
async function visit({ url = studio.url, ...options } = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await studio.browser.newContext({ viewport: { width: 1440, height: 900 }, permissions, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("console", (entry) => entry.type() === "error" && faults.push(entry.text()));
  context.on("request", (request) => {
    if (request.method() !== "GET" || !request.url().replace("blob:", "").startsWith(url)) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  await converted(page);
  const folder = scratch();
  copyFileSync(SAMPLE, join(folder, "sunset.png"));
  const open = async (name, bytes) => {
    writeFileSync(join(folder, name), bytes);
    await openFiles(page, join(folder, name));
  };
  return { page, folder, open };
}

async function download(page, button = "Download") {
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  const saved = await saving;
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

async function copied(page) {
  await page.locator(".snippet > button").click();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Runs the command that the page offers in a real shell, and compares its file with the download. */
async function expectSameAsCommand(page, folder, button = "Download") {
  const { name, bytes } = await download(page, button);
  const command = await copied(page);
  const env = { ...process.env, NODE: process.execPath, CLI };
  execFileSync("sh", ["-c", `retroshot() { "$NODE" "$CLI" "$@"; }; ${command}`], { cwd: folder, env, stdio: "pipe" });
  expect(bytes.equals(readFileSync(join(folder, name))), command).toBe(true);
  return { name, bytes, command };
}

const screenPixels = (page) =>
  page.locator(".screen canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""));
  });

const cornerColor = (page) =>
  page.locator(".screen canvas").evaluate((canvas) => {
    const [red, green, blue] = canvas.getContext("2d").getImageData(canvas.width - 1, canvas.height - 1, 1, 1).data;
    return (red << 16) | (green << 8) | blue;
  });

const text = (page, selector) => page.locator(selector).textContent();
const png = async (picture) => (await encode(picture, { format: "png" })).bytes;
const flat = (width, height, color) =>
  indexedPicture(width, height, new Uint8Array(width * height).fill(color), COLODORE);

async function type(page, selector, value) {
  await page.fill(selector, value);
  await page.press(selector, "Enter");
}

describe("converting", () => {
  test.each([
    ["Cybiko", "cybiko", "sunset.pic"],
    ["C64", "c64-fli", "sunset.bml"],
    ["Amiga", "amiga-ham6", "sunset.iff"],
  ])("for the %s shows and saves what the command makes", async (device, mode, output) => {
    const { page, folder } = await visit();
    await page.getByRole("radio", { name: device }).check();
    await page.selectOption("#mode", mode);
    await page.getByRole("radio", { name: "atkinson" }).check();
    await type(page, "#brightness-number", "-0.1");
    // Pressed at once, the button must wait for these settings' result.
    const { name, bytes } = await expectSameAsCommand(page, folder);
    expect(name).toBe(output);
    const shown = toRgba(render(await decode(bytes, { name }))).rgba;
    expect(Buffer.from(await screenPixels(page), "base64").equals(shown)).toBe(true);
    expect(await text(page, ".download .size")).toBe(`${bytes.length.toLocaleString("en-GB")} bytes`);
  });

  test("a change shows a draft, and cancels the conversion before it", async () => {
    const { page } = await visit();
    await page.getByRole("radio", { name: "Amiga" }).check();
    await page.selectOption("#mode", "amiga-ham8");
    await page.getByRole("radio", { name: "best" }).check();
    await page.getByText("Size and crop").click();
    await type(page, "#size", "1280x1024");
    await page.waitForSelector('.stage[data-state="draft"]');
    const ended = Promise.race(page.workers().map((worker) => worker.waitForEvent("close")));
    await page.waitForTimeout(300);
    await type(page, "#size", "64x40");
    await ended;
    await converted(page);
    expect(await text(page, ".screen .facts")).toBe("amiga-ham8 · 64×40");
  });

  test("a dragged crop, a palette file and options of the mode and format reach the command and the manifest", async () => {
    const { page, folder } = await visit();
    const box = await page.getByRole("figure", { name: "Source" }).locator(".surface").boundingBox();
    await page.mouse.move(box.x + box.width / 4, box.y + box.height / 4);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width + 9, box.y + box.height + 9, { steps: 2 });
    await page.mouse.up();
    writeFileSync(
      join(folder, "my colours.gpl"),
      (await convert({ frames: [], palette: C64_PALETTES.pepto }, { format: "gpl" })).bytes,
    );
    const chooser = page.waitForEvent("filechooser");
    await page.selectOption("#palette", { label: "From a file…" });
    await (await chooser).setFiles(join(folder, "my colours.gpl"));
    await expect.poll(() => text(page, "code"), PATIENCE).toContain("--palette 'my colours.gpl'");
    await page.getByText("Mode options").click();
    await page.selectOption("#set-background", "light blue");
    await page.getByText("Format options").click();
    await type(page, "#set-loadAddress", "$4400");
    const { name, bytes, command } = await expectSameAsCommand(page, folder);
    expect(command).toMatch(/--crop 1(59|60),(99|100),48[01],30[01] /);
    expect([bytes.readUInt16LE(0), bytes.at(-1)]).toEqual([0x4400, 14]);

    await page.getByRole("radio", { name: "Manifest" }).check();
    writeFileSync(join(folder, "retroshot.json"), `{ "outDir": "build", "assets": [${await copied(page)}] }`);
    expect(retroshot(["build"], { cwd: folder }).status).toBe(0);
    expect(bytes.equals(readFileSync(join(folder, "build", name)))).toBe(true);
  });

  test("pictures, source code and programs are the command's bytes too", async () => {
    const { page, folder } = await visit();
    await page.getByRole("radio", { name: "fast" }).check();
    for (const format of ["png", "gif", "tiff", "jpeg", "gpl", "prg"]) {
      await page.selectOption("#format", format);
      await expectSameAsCommand(page, folder);
    }
    await page.selectOption("#format", "c64-bitmap-raw");
    await page.getByText("Output", { exact: true }).click();
    await page.selectOption("#syntax", "ca65");
    expect((await expectSameAsCommand(page, folder)).name).toBe("sunset.s");
    await page.selectOption("#syntax", "c");
    expect((await download(page)).name).toBe("sunset.zip");
  });

  test("a large photograph, which is decoded only once, gives the command's bytes", async () => {
    const { page, folder, open } = await visit();
    await open("large.jpg", (await convert(readFileSync(SAMPLE), { format: "jpeg", size: "960x600" })).bytes);
    expect((await expectSameAsCommand(page, folder)).name).toBe("large.kla");
  });

  test("a cell that breaks the mode is marked, and the keys tell its colours", async () => {
    const { page, open } = await visit();
    const art = flat(320, 200, 0);
    art.indices.set([1, 1, 2, 2, 5, 5, 7, 7], 8 * 320 + 16);
    await open("clash.png", await png(art));
    await converted(page);
    expect(await page.locator(".screen .mark").getAttribute("d")).toBe("M16 8h8v8h-8z");
    await page.locator(".screen .surface").focus();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
    expect(await text(page, ".cell")).toMatch(/^Cell 2,1.*5 colours, where.*0 #000000/);
    await page.keyboard.press("m");
    expect(await page.locator(".screen .mark").getAttribute("d")).toBe("");
  });

  test("zoom is whole, and true aspect narrows the C64's pixels", async () => {
    const { page } = await visit();
    const box = () => page.locator(".screen .surface").boundingBox();
    expect(await box()).toMatchObject({ width: 640, height: 400 });
    await page.keyboard.press("+");
    expect(await box()).toMatchObject({ width: 960, height: 600 });
    await page.getByRole("button", { name: "True aspect" }).click();
    expect((await box()).width).toBeCloseTo(960 * 0.9365, 0);
  });

  test("an animation plays, and one frame can be taken", async () => {
    const { page, folder, open } = await visit();
    const frames = [2, 5, 6].map((color) => ({ content: flat(32, 16, color), duration: 200 }));
    await open("blink.gif", (await encode({ frames }, { format: "gif" })).bytes);
    await page.getByRole("radio", { name: "None", exact: true }).check();
    await converted(page);
    for (const color of [5, 6, 2]) await expect.poll(() => cornerColor(page), PATIENCE).toBe(COLODORE[color]);
    await page.getByRole("slider", { name: "Frame shown" }).fill("1");
    await page.getByRole("button", { name: "Use only this frame" }).click();
    expect((await expectSameAsCommand(page, folder)).command).toContain("--frame 1");
    expect(await cornerColor(page)).toBe(COLODORE[5]);
  });

  test("an archive opens at its first picture, and offers the other members", async () => {
    const { page, folder, open } = await visit();
    const picture = async (width) => (await convert(flat(width, 8, 1), { format: "cybiko-pic", mode: "cybiko" })).bytes;
    const contents = { "root.inf": Buffer.from("A game\n"), "a.pic": await picture(16), "b.pic": await picture(24) };
    const members = Object.entries(contents).map(([name, bytes]) => ({ name, size: bytes.length, read: () => bytes }));
    await open("game.app", encodeArchive({ format: "cybiko-app", members }));
    await converted(page);
    expect(await text(page, ".screen .facts")).toBe("cybiko · 16×8");
    await page.selectOption("#member", { label: "b.pic" });
    await expect.poll(() => text(page, ".screen .facts"), PATIENCE).toBe("cybiko · 24×8");
    expect((await expectSameAsCommand(page, folder)).command).toContain("game.app:b.pic b.png");
  });

  test.each(["drop", "paste"])("a file comes by %s", async (kind) => {
    const { page } = await visit();
    await page.evaluate(
      ([kind, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([Uint8Array.from(bytes)], "red.png"));
        const event =
          kind === "drop"
            ? new DragEvent(kind, { dataTransfer: data })
            : new ClipboardEvent(kind, { clipboardData: data });
        dispatchEvent(event);
      },
      [kind, [...(await png(flat(320, 200, 2)))]],
    );
    await expect.poll(() => cornerColor(page), PATIENCE).toBe(COLODORE[2]);
  });
});

describe("bad input", () => {
  test("a damaged file gets the command's message, and what was open stays", async () => {
    const { page, folder, open } = await visit();
    await open("cut.png", readFileSync(SAMPLE).subarray(0, 20));
    const { stderr } = retroshot(["convert", "cut.png", "cut.kla"], { cwd: folder });
    expect(`retroshot: ${await text(page, "body > .alert > p")}\n`).toBe(stderr);
    expect((await download(page)).name).toBe("sunset.kla");
  });

  test("raw data is read once it is explained", async () => {
    const { page, folder, open } = await visit();
    await open("planes.dat", new Uint8Array(6 * 11).fill(0xf0));
    await page.selectOption("#retry-from", "amiga-raw");
    for (const [name, value] of Object.entries({ planes: "1", width: "48" })) {
      const before = await page.locator(`#retry-${name}`).elementHandle();
      await type(page, `#retry-${name}`, value);
      await before.waitForElementState("hidden");
    }
    await converted(page);
    expect(await text(page, ".screen .facts")).toContain("48×11");
    expect((await expectSameAsCommand(page, folder)).command).toContain("--from amiga-raw");
  });

  test("a wrong setting is shown and withholds the download, until it is reset", async () => {
    const { page } = await visit();
    await page.getByText("Size and crop").click();
    await type(page, "#crop", "0,0,900,900");
    expect(await text(page, ".stage .alert p")).toContain("is not inside the 640x400 picture");
    expect(await page.getByRole("button", { name: "Download" }).isDisabled()).toBe(true);
    await page.getByRole("button", { name: "Reset size and crop" }).click();
    await converted(page);
    expect(await page.locator(".stage .alert").isHidden()).toBe(true);
  });

  test("a file's name stays text, in the page and in the shell", async () => {
    const { page, folder, open } = await visit();
    const name = `-<b id=bold>it's $(touch made) {frame}.png`;
    await open(name, await png(flat(320, 200, 3)));
    await expectSameAsCommand(page, folder);
    expect(await text(page, ".open-file")).toContain(name);
    expect(await page.locator("#bold").count()).toBe(0);
    expect(readdirSync(folder)).not.toContain("made");
  });
});

describe("programs", () => {
  // 10 SYS 2061, then for ever: lda $dc00, sta $d021. The joystick sets the background.
  const JOYSTICK = Buffer.from("01080b080a009e32303631000000" + "78ad00dc8d21d04c0e08", "hex");
  const frameShown = async (page) => Number(/\d+/.exec(await text(page, ".position"))?.[0] ?? 0);

  test("a C64 program takes the keys, pauses and steps", async () => {
    const { page, open } = await visit();
    await open("joystick.prg", JOYSTICK);
    await expect.poll(() => cornerColor(page), PATIENCE).toBe(COLODORE[15]);
    await page.keyboard.down("ArrowUp");
    await expect.poll(() => cornerColor(page), PATIENCE).toBe(COLODORE[14]);
    await page.keyboard.up("ArrowUp");
    await expect.poll(() => cornerColor(page), PATIENCE).toBe(COLODORE[15]);

    await page.getByRole("button", { name: "Pause" }).click();
    // The screenshot comes after any frames that were under way.
    await download(page, "Screenshot");
    const frame = await frameShown(page);
    await page.getByRole("button", { name: "Step" }).click();
    await download(page, "Screenshot");
    expect(await frameShown(page)).toBe(frame + 1);
  });

  test.each(["prg", "adf", "boot"])("a .%s runs, and its screenshot is the command's", async (extension) => {
    const { page, folder, open } = await visit();
    const name = `show.${extension}`;
    await open(name, (await convert(readFileSync(SAMPLE), { output: name, fit: "cover", effort: "fast" })).bytes);
    const colors = async () => new Set(Buffer.from(await screenPixels(page), "base64")).size;
    await expect.poll(colors, PATIENCE).toBeGreaterThan(3);
    await page.getByRole("button", { name: "Pause" }).click();
    expect((await expectSameAsCommand(page, folder, "Screenshot")).name).toBe("show.png");
    await page.getByRole("button", { name: "Convert this screen" }).click();
    await converted(page);
  });

  test("a jammed processor stops with a message", async () => {
    const { page, open } = await visit();
    await open("jam.prg", Buffer.concat([JOYSTICK.subarray(0, 14), Buffer.of(2)]));
    expect(await text(page, ".stage .alert p")).toMatch(/jam\.prg.*\$080D/);
    expect(await page.getByRole("button", { name: "Run" }).count()).toBe(1);
  });
});

test("at phone width nothing overflows, and the screen stays in view over the controls", async () => {
  const { page } = await visit({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });
  await page.getByText("Size and crop").click();
  await page.locator("#matte").scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const { y, width } = await page.locator(".screen .surface").boundingBox();
  expect([y > 0 && y < 60, width]).toEqual([true, 320]);
});

test("the exported files work from a folder of any web server", async () => {
  const folder = scratch();
  expect(retroshot(["studio", "--out", join(folder, "tools/studio")]).status).toBe(0);
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.replace(/\/$/, "/index.html"));
    response.writeHead(200, { "Content-Type": types[extname(path)] ?? "image/png" }).end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const { page } = await visit({ url: `http://127.0.0.1:${server.address().port}/tools/studio/` });
  expect((await download(page)).bytes.length).toBe(10_003);
});
