import { expect, test } from "vitest";
import {
  cel,
  FLIP_X,
  FLIP_Y,
  layer,
  layeredSprite,
  linkedCel,
  palette,
  sprite,
  TRANSPOSE,
  tilemapCel,
  tileset,
} from "./aseprite-builder.ts";
import { read } from "./support.ts";

const indicesOf = ({ frames }) => frames.map(({ content }) => [...content.indices]);

test("visible layers are drawn in order, with linked cels and z-indices, keeping indices", async () => {
  const document = await read("aseprite", layeredSprite());
  expect(indicesOf(document)).toEqual([
    [1, 2, 0],
    [1, 1, 0],
    [1, 2, 0],
  ]);
  expect(document.picture.paletteAlpha[0]).toBe(0);
  expect(document.frames.map(({ duration }) => duration)).toEqual([10, 20, 30]);
  expect(document.tags).toEqual([{ name: "walk", from: 0, to: 2 }]);
});

test("layers and tags can be chosen", async () => {
  const choose = (set) => read("aseprite", layeredSprite(), { set });
  expect(indicesOf(await choose({ hiddenLayers: true }))[0]).toEqual([1, 2, 3]);
  expect(indicesOf(await choose({ layer: "extras" }))[0]).toEqual([0, 0, 3]);
  expect((await choose({ tag: "walk" })).frames.map(({ duration }) => duration)).toEqual([10, 20, 30, 20]);
  await expect(choose({ tag: "run" })).rejects.toThrow('there is no tag "run"; the file has "walk"');
});

test("tiles are flipped and turned", async () => {
  const tiles = tileset(2, [
    [0, 0, 0, 0],
    [1, 2, 3, 4],
  ]);
  const map = tilemapCel(0, [1, 1 + FLIP_X, 1 + FLIP_Y, 1 + TRANSPOSE + FLIP_X]);
  const bytes = sprite({ width: 8, height: 2 }, [palette([0, 1, 2, 3, 4]), tiles, layer("map", { type: 2 }), map]);
  expect(indicesOf(await read("aseprite", bytes))).toEqual([[1, 2, 2, 1, 3, 4, 3, 1, 3, 4, 4, 3, 1, 2, 4, 2]]);
});

test.each([
  ["normal at half opacity", { opacity: 128 }, [125, 100, 125]],
  ["multiply", { blend: 1 }, [39, 39, 39]],
  ["screen", { blend: 2 }, [211, 161, 211]],
  ["darken", { blend: 4 }, [50, 100, 50]],
  ["difference", { blend: 10 }, [150, 0, 150]],
  ["addition", { blend: 16 }, [250, 200, 250]],
  ["divide", { blend: 18 }, [255, 255, 64]],
])("blending: %s", async (_, settings, expected) => {
  const chunks = [
    layer("under"),
    layer("over", settings),
    cel(0, 1, [200, 100, 50, 255]),
    cel(1, 1, [50, 100, 200, 255]),
  ];
  const { picture } = await read("aseprite", sprite({ width: 1, depth: 32 }, chunks));
  expect([...picture.rgba]).toEqual([...expected, 255]);
});

test("a group's opacity applies to its layers together, where the file says that it has one", async () => {
  const layers = [layer("group", { type: 1, opacity: 100 }), layer("a", { level: 1 }), layer("b", { level: 1 })];
  const chunks = [...layers, cel(1, 1, [9, 9, 9, 255]), cel(2, 1, [70, 80, 90, 255])];
  const pixel = async (flags) => [
    ...(await read("aseprite", sprite({ width: 1, depth: 32, flags }, chunks))).picture.rgba,
  ];
  expect(await pixel(3)).toEqual([70, 80, 90, 100]);
  expect(await pixel(1)).toEqual([70, 80, 90, 255]);
});

test("a cel that links to nothing is an error", async () => {
  await expect(read("aseprite", sprite({ width: 1 }, [layer("a"), linkedCel(0, 0)]))).rejects.toThrow("does not exist");
});
