import {
  Area,
  type Collider,
  CollisionSpace,
  Geometry,
  Image,
  KinematicBody,
  Path,
  Sprite,
  type Terrain,
} from "@leveret/engine";
import type { GrowthCase, Scene } from "./case.ts";

const MOVES = 20;
const BLOCK = new Geometry(16, 16);
const SKIN = new Image("block", 16, 16);

/** A body that paces to and fro on a floor whose top is at y = 0, and a step that moves it once. */
export function pacer(terrain: Terrain): () => void {
  const body = new KinematicBody({ x: 100, y: -1 }, Path.rectangle(-4, -12, 8, 12), terrain);
  let steps = 0;
  return () => {
    body.velocityX = steps++ % 40 < 20 ? 120 : -120;
    body.velocityY += 15;
    body.move(1 / 60);
  };
}

export function repeated(times: number, step: () => void): Scene {
  return {
    run() {
      for (let i = 0; i < times; i++) step();
    },
  };
}

function geometryAt(x: number, y: number): Geometry {
  const geometry = new Geometry(BLOCK);
  geometry.apply(x, y, 0, 1, 1);
  return geometry;
}

function spriteAt(x: number, y: number): Sprite {
  return new Sprite(SKIN, { x, y, geometry: new Geometry(BLOCK) });
}

/** Floors of 100 blocks, one below the other. */
function floors(count: number, blockAt: (x: number, y: number) => Collider): CollisionSpace {
  const space = new CollisionSpace();
  for (let i = 0; i < count; i++) space.add(blockAt(i % 100 * 16, 8 + Math.floor(i / 100) * 64));
  return space;
}

function amongLifts(space: CollisionSpace): Scene {
  const lifts = Array.from({ length: 5 }, (_, i) => spriteAt(i * 50, -60));
  for (const lift of lifts) space.add(lift);
  const step = pacer({ solids: space });
  return repeated(MOVES, () => {
    for (const lift of lifts) lift.x = (lift.x + 1) % 300;
    step();
  });
}

export const cases: GrowthCase[] = [
  {
    work: `${MOVES} moves of a body in a space of Geometries, with 5 lifts`,
    unit: "solids",
    size: 2000,
    prepare: (size) => amongLifts(floors(size, geometryAt)),
  },
  {
    work: `${MOVES} moves of a body in a refreshed space of Sprites, with 5 lifts`,
    unit: "solids",
    size: 2000,
    prepare(size) {
      const space = floors(size, spriteAt);
      space.refresh();
      return amongLifts(space);
    },
  },
  {
    work: `${MOVES} moves of a body on one Area`,
    unit: "teeth",
    size: 2000,
    prepare(size) {
      const teeth = Array.from({ length: size }, (_, i) => Path.rectangle(i * 16, 8, 8, 8));
      const ground = new Geometry();
      ground.set(Area.fromAll([Path.rectangle(0, 0, size * 16, 8), ...teeth]), 0, 0);
      ground.apply(0, 0, 0, 1, 1);
      return repeated(MOVES, pacer({ solids: [ground] }));
    },
  },
  {
    work: "100 members added to a space and 100 removed, with a query after each",
    unit: "members",
    size: 2000,
    prepare(size) {
      const space = floors(size, geometryAt);
      const spawned: Geometry[] = [];
      let count = 0;
      space.refresh();
      return repeated(100, () => {
        const slot = count++ % 300;
        space.remove(spawned[slot]);
        spawned[slot] = geometryAt(slot * 5, 40);
        space.add(spawned[slot]);
        space.query({ x: 100, y: 8 });
      });
    },
  },
];
