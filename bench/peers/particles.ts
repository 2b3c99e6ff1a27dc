import { Color, Emitter, Image, Random } from "@leveret/engine";
import { emptyGame, HEIGHT, tiles, WIDTH } from "../scenes.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

const COUNT = 200_000;
const LIFE = 2;
const GRAVITY = 40;
const [pixels] = tiles(1);

const game = await emptyGame();
const emitter = new Emitter(Image.fromPixels("tile", pixels), {
  x: WIDTH / 2,
  y: HEIGHT / 2,
  area: { width: WIDTH - 200, height: HEIGHT - 200 },
  life: LIFE,
  speed: [0, 90],
  spin: [-3, 3],
  growth: 0.5,
  acceleration: { x: 0, y: GRAVITY },
  colors: [Color.WHITE],
  fade: true,
});
emitter.burst(COUNT);
game.world.add(emitter);

// The same particles, from the same random numbers, each moving, turning, shrinking and fading.
const random = new Random(1);
const texture = pixiTexture(pixels);
const container = new PIXI.ParticleContainer({
  dynamicProperties: { position: true, rotation: true, vertex: true, color: true },
});
const theirs = Array.from({ length: COUNT }, () => {
  const angle = random.range(0, 2 * Math.PI);
  const speed = random.range(0, 90);
  const x = WIDTH / 2 + (random.next() - 0.5) * (WIDTH - 200);
  const y = HEIGHT / 2 + (random.next() - 0.5) * (HEIGHT - 200);
  const particle = container.addParticle(new PIXI.Particle({ texture, x, y, anchorX: 0.5, anchorY: 0.5 }));
  return {
    particle,
    speedX: Math.cos(angle) * speed,
    speedY: Math.sin(angle) * speed + GRAVITY / 120,
    spin: random.range(-3, 3),
    age: 0,
  };
});
const pixi = await pixiContestant("PixiJS ParticleContainer", container, () => {
  for (const each of theirs) {
    const { particle } = each;
    each.age += 1 / 60;
    const life = each.age / LIFE;
    particle.x += each.speedX / 60;
    particle.y += each.speedY / 60;
    each.speedY += GRAVITY / 60;
    particle.rotation += each.spin / 60;
    const scale = 1 - life / 2;
    particle.scaleX = scale;
    particle.scaleY = scale;
    particle.alpha = 1 - life;
  }
});
await raceFrames("200,000 particles", leveret(game), pixi, { cpu: 3, whole: 1 });
