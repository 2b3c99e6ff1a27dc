// Plays each example game for a long time, then makes and destroys many games, and fails if memory keeps growing.
// Usage: deno task soak [steps]

import { Color, Font, Game, type Graphics, Image, Path, Random, Sprite, type World } from "@leveret/engine";
import * as burrow from "../examples/burrow/assets.ts";
import { Garden } from "../examples/burrow/garden.ts";
import * as meadow from "../examples/meadow/assets.ts";
import { Level } from "../examples/meadow/level.ts";
import { Arena, SCENE } from "../examples/swarm/arena.ts";
import * as swarm from "../examples/swarm/assets.ts";
import { Autopilot } from "../examples/swarm/autopilot.ts";
import { heapBytes } from "../geom/area/clipper.ts";

const MIB = 2 ** 20;
const GAMES = 200;
/** The checkpoints fall into four quarters, of which the first is the warm-up. */
const CHECKPOINTS = 20;
const STEPS_PER_INPUT = 10;
const STEPS_PER_FRAME = 100;
/** A round that the player cannot end is given up after this many steps. */
const LONGEST_ROUND = 10_000;

/** What each measure may gain from one quarter to the next. The allocator and the GPU's driver make RSS noisy. */
const SLACK = {
  "JS heap": MIB / 4,
  "Clipper heap": 0,
  "external": MIB / 4,
  "GPU textures": 0,
  "GPU buffers": 0,
  "RSS": 8 * MIB,
};

type Measure = keyof typeof SLACK;
type Sample = Partial<Record<Measure, number>>;

interface Round {
  readonly world: World;
  steer(): void;
  ended(): boolean;
}

/** Each loads a game's assets, and gives the way to start a round. */
const PLAYERS: Record<string, (game: Game, random: Random) => Promise<() => Round>> = {
  async Swarm(game) {
    const assets = await swarm.loadAssets();
    return () => {
      const world = new Arena(game, assets);
      const autopilot = new Autopilot(game.input, world);
      return { world, steer: () => autopilot.steer(), ended: () => world.lost };
    };
  },
  async Burrow(game, random) {
    const assets = await burrow.loadAssets();
    const steer = () => mash(game, random, { KeyA: 0.4, KeyD: 0.4, KeyS: 0.3, Space: 0.3, KeyX: 0.4, MouseLeft: 0.2 });
    return () => {
      const world = new Garden(game, assets);
      return { world, steer, ended: () => world.over };
    };
  },
  async Meadow(game, random) {
    const assets = await meadow.loadAssets();
    const steer = () => mash(game, random, { KeyA: 0.1, KeyD: 0.9, KeyS: 0.1, Space: 0.6 });
    return () => {
      const world = new Level(game, assets);
      return { world, steer, ended: () => world.finished };
    };
  },
};

/** Moves the pointer anywhere, and holds each button by its chance. */
function mash({ input, window }: Game, random: Random, chances: Record<string, number>): void {
  input.movePointer(random.range(0, window.width), random.range(0, window.height));
  for (const [code, chance] of Object.entries(chances)) {
    if (random.chance(chance)) input.press(code);
    else input.release(code);
  }
}

async function measure(): Promise<Sample & { RSS: number }> {
  // Finalizers run between tasks, and what they let go needs another collection.
  for (let i = 0; i < 3; i++) {
    gc!();
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const { heapUsed, external, rss } = Deno.memoryUsage();
  return { "JS heap": heapUsed, "Clipper heap": heapBytes(), external, RSS: rss };
}

/** The samples of one run, printed as they come. */
class Log {
  readonly #samples: Sample[] = [];

  constructor(readonly title: string, readonly unit: string, readonly measures: readonly Measure[]) {
    console.log(`\n${title}, in MiB`);
    this.#print([unit, ...measures]);
  }

  add(count: number, sample: Sample): void {
    this.#samples.push(sample);
    this.#print([`${count}`, ...this.measures.map((name) => (sample[name]! / MIB).toFixed(2))]);
  }

  /** A leak lifts the lowest value of every quarter. A busy moment or a buffer that doubles once does not. */
  leaks(): string[] {
    const size = CHECKPOINTS / 4;
    return this.measures.flatMap((name) => {
      const values = this.#samples.map((sample) => sample[name]!);
      const floors = [1, 2, 3].map((quarter) => Math.min(...values.slice(quarter * size, (quarter + 1) * size)));
      const grows = floors[1] - floors[0] > SLACK[name] && floors[2] - floors[1] > SLACK[name];
      const trail = floors.map((floor) => (floor / MIB).toFixed(2)).join(", ");
      return grows ? `${this.title}: ${name} keeps growing (${trail} MiB)` : [];
    });
  }

  #print(cells: string[]): void {
    console.log(cells.map((cell) => cell.padStart(14)).join(""));
  }
}

async function play(name: string, steps: number): Promise<string[]> {
  using game = await Game.create({ ...SCENE, headless: true, seed: 1, pixelRatio: 0.125 });
  const newRound = await PLAYERS[name](game, new Random(2));
  const start = performance.now();
  const log = new Log(name, "steps", ["JS heap", "Clipper heap", "external", "GPU textures", "GPU buffers"]);
  let round = newRound();
  let rounds = 1;
  let roundStart = 0;
  game.world = round.world;
  // Steering from inside the update lets input change more often than frames are drawn.
  const driver = {
    update() {
      if (game.updates % STEPS_PER_INPUT === 0) round.steer();
    },
  };
  round.world.add(driver);
  for (let checkpoint = 1; checkpoint <= CHECKPOINTS; checkpoint++) {
    const goal = Math.round(steps * checkpoint / CHECKPOINTS);
    while (game.updates < goal) {
      if (round.ended() || game.updates - roundStart >= LONGEST_ROUND) {
        round = newRound();
        game.world = round.world;
        round.world.add(driver);
        rounds++;
        roundStart = game.updates;
      }
      game.step(Math.min(STEPS_PER_FRAME, goal - game.updates));
      await game.graphics.device.queue.onSubmittedWorkDone();
    }
    const { textureBytes, bufferBytes } = game.graphics.stats;
    log.add(game.updates, { ...await measure(), "GPU textures": textureBytes, "GPU buffers": bufferBytes });
  }
  console.log(`${rounds} rounds in ${Math.round((performance.now() - start) / 1000)} s`);
  return log.leaks();
}

async function drawOnce(number: number): Promise<void> {
  using game = await Game.create({ headless: true, width: 128, height: 128 });
  using image = await Image.load(new URL("../examples/hello/rabbit.png", import.meta.url));
  using font = await Font.default({ size: 20 });
  game.world.add(new Sprite(image), {
    render(g: Graphics) {
      g.fill(Path.circle(0, 0, 30), Color.parse("orange"));
      font.render(g, `Game ${number}`, -50, 0);
    },
  });
  game.step();
  await game.screenshot();
}

async function churn(): Promise<string[]> {
  const log = new Log("Games made and destroyed", "games", ["JS heap", "Clipper heap", "external", "RSS"]);
  for (let number = 1; number <= GAMES; number++) {
    await drawOnce(number);
    if (number % (GAMES / CHECKPOINTS) === 0) log.add(number, await measure());
  }
  return log.leaks();
}

const { gc } = globalThis as { gc?: () => void };
const steps = Number(Deno.args[0] ?? 100_000);
if (!gc || !Number.isInteger(steps) || steps < CHECKPOINTS) {
  console.error(`Usage: deno run -A --v8-flags=--expose-gc tools/soak.ts [steps, ${CHECKPOINTS} or more]`);
  Deno.exit(2);
}

const leaks: string[] = [];
for (const name of Object.keys(PLAYERS)) leaks.push(...await play(name, steps));
leaks.push(...await churn());
console.log(`\n${leaks.join("\n") || "Nothing keeps growing."}`);
Deno.exit(leaks.length > 0 ? 1 : 0);
