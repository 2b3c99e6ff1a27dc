import { Game, type Graphics, Image, Random, SpriteSheet } from "@leveret/engine";
import type { GrowthCase, Scene } from "./case.ts";

const REPLACED = 50;
const LOOKUPS = 10_000;

/** Each run destroys some images at random, and uploads as many of other sizes. */
async function replacingImages(count: number): Promise<Scene> {
  const game = await Game.create({ headless: true, width: 8, height: 8 });
  const random = new Random(1);
  const toUpload: Image[] = [];
  const createImage = () => {
    const image = new Image("a small image", random.integer(2, 24), random.integer(2, 24));
    toUpload.push(image);
    return image;
  };
  const render = (g: Graphics) => {
    for (const image of toUpload.splice(0)) if (image.valid) image.render(g);
  };
  game.world.add({ render });
  const images = Array.from({ length: count }, createImage);
  game.step();
  return {
    run() {
      for (let i = 0; i < REPLACED; i++) {
        const index = random.integer(0, count - 1);
        images[index].destroy();
        images[index] = createImage();
      }
      game.step();
    },
    rest: () => game.graphics.device.queue.onSubmittedWorkDone(),
    destroy: () => game.destroy(),
  };
}

function findingFrames(count: number): Scene {
  const sheet = SpriteSheet.fromGrid(new Image("a sheet", 100, count / 100), { width: 1 });
  const names = sheet.frameNames.slice(-100);
  return {
    run() {
      for (let i = 0; i < LOOKUPS; i++) sheet.frame(names[i % names.length]);
    },
  };
}

export const cases: GrowthCase[] = [
  { work: `Destroying and uploading ${REPLACED} images`, unit: "images", size: 3000, prepare: replacingImages },
  { work: "`sheet.frame(name)`, 10,000 times", unit: "frames", size: 1000, prepare: findingFrames },
];
