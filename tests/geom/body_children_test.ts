import { CollisionSpace, Sprite } from "@leveret/engine";
import { block, blockSprite, SKIN, walker } from "../support/bodies.ts";

Deno.test("a body is not stopped or pushed by what its owner holds, but is once that is put down", () => {
  for (const inSpace of [false, true]) {
    const hero = new Sprite(SKIN);
    const hand = hero.addChild(new Sprite(SKIN));
    const crate = blockSprite(20, -5, 10, 10);
    const solids = [block(-500, 0, 1000, 10), crate];
    const space = new CollisionSpace();
    for (const solid of solids) space.add(solid);
    const { run, assertAt } = walker(hero, { solids: inSpace ? space : solids });
    run(30, 60);
    assertAt(11, 0);

    hand.addChild(crate);
    crate.x = 6;
    run(30, 60);
    assertAt(41, 0);

    hand.removeChild(crate);
    crate.x = 60;
    run(30, 60);
    assertAt(51, 0);
  }
});

Deno.test("a plain solid whose own parent field names the owner still stops the body", () => {
  const hero = { x: 0, y: 0 };
  const wall = { parent: hero, geometry: block(15, -20, 10, 20) };
  const { run, assertAt } = walker(hero, { solids: [block(-500, 0, 1000, 10), wall] });
  run(30, 60);
  assertAt(11, 0);
});
