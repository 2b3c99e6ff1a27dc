import { Image, Sprite, World } from "@leveret/engine";
import type { GrowthCase } from "./case.ts";

const skin = new Image("dot", 4, 4);

function crowdedWorld(size: number): { world: World; sprites: Sprite[] } {
  const world = new World();
  const sprites = Array.from({ length: size }, () => new Sprite(skin));
  for (const sprite of sprites) world.add(sprite);
  return { world, sprites };
}

export const cases: GrowthCase[] = [
  {
    work: "Picking up and dropping 500 items",
    unit: "sprites",
    size: 5000,
    prepare(size) {
      const { world, sprites: [hero, ...items] } = crowdedWorld(size);
      return {
        run() {
          for (const item of items.slice(0, 500)) {
            world.remove(hero.addChild(item));
            world.add(item);
            hero.removeChild(item);
          }
        },
      };
    },
  },
  {
    work: "Starting and cancelling 500 timers",
    unit: "timers",
    size: 5000,
    prepare(size) {
      const world = new World();
      for (let i = 0; i < size; i++) world.after(9, () => {});
      return {
        run() {
          for (let i = 0; i < 500; i++) world.after(9, () => {}).cancel();
        },
      };
    },
  },
];
