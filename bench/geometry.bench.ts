import { Area, Geometry, Image, Path, Random, separation, sweep } from "@leveret/engine";
import { DEPTH, Ground, REACH } from "../examples/burrow/ground.ts";
import { emptyGame, STAR } from "./scenes.ts";

const a = new Geometry(STAR);
const b = new Geometry(STAR);
const star = Area.from(a);
const group = "two concave stars";
let turn = 0;

function move(x: number): void {
  turn += 0.1;
  b.apply(x, 5, turn, 1, 1);
}

Deno.bench("apply and intersects", { group, baseline: true }, () => void (move(25), a.intersects(b)));
Deno.bench("intersection", { group }, () => void (move(25), a.intersection(b)));
Deno.bench("sweep", { group }, () => void (move(60), sweep(b, { x: -100, y: 0 }, a)));
Deno.bench("separation", { group }, () => void (move(15), separation(b, a)));
Deno.bench("offset", { group }, () => void star.offset(3));
Deno.bench("stroke a circle", () => void Area.stroke(Path.circle(0, 0, 30), { width: 2 }));

const game = await emptyGame();
const random = new Random(1);
const ground = new Ground(new Image("soil", 64, 64));
const digger = { x: 0, y: 300, heading: 0 };
function dig(): void {
  do {
    digger.heading += random.range(-0.5, 0.5);
    digger.x = (digger.x + 12 * Math.cos(digger.heading) + 3 * REACH) % (2 * REACH) - REACH;
    digger.y = (digger.y + 12 * Math.sin(digger.heading) + DEPTH) % DEPTH;
  } while (!ground.dig(digger, 32));
}
for (let i = 0; i < 2000; i++) dig();
game.world.add(ground);

Deno.bench("CPU for a frame with a dig", { group: "Burrow after 2,000 digs", n: 30, warmup: 1 }, async (timer) => {
  // Each run digs a new hole in solid ground, since carrying on with the tunnels would soon leave none.
  const spot = { x: 0, y: 0 };
  do Object.assign(spot, { x: random.range(-REACH, REACH), y: random.range(0, DEPTH) }); while (
    !ground.solids.some((solid) => solid.contains(spot.x, spot.y))
  );
  timer.start();
  ground.dig(spot, 2);
  game.step();
  timer.end();
  await game.graphics.device.queue.onSubmittedWorkDone();
});
