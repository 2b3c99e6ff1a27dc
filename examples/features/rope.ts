// Textured meshes: a lantern and a pennant on a rope. Hold the mouse button to pull the lantern about.

import { Background, Color, Game, Gradient, type Graphics, Image, Path, type Point } from "@leveret/engine";

const game = await Game.create({ title: "Rope" });
const { graphics: g, input, world } = game;

function paint(name: string, width: number, height: number, draw: () => void): Image {
  const image = new Image(name, width, height);
  g.painter.drawTo(image);
  draw();
  g.painter.finishDrawing();
  return image;
}

function fade(from: Point, to: Point, ...colors: string[]): Gradient {
  return Gradient.linear(from, to, colors.map((color) => Color.parse(color)));
}

// One twist of the rope. Its strands run off both ends, so that it repeats.
const twist = paint("twist", 32, 40, () => {
  const shading = fade({ x: 0, y: 4 }, { x: 0, y: 36 }, "#8a5a2b", "#f3d29a", "#c8924e", "#5e3a1a");
  for (let x = -32; x <= 32; x += 32) {
    const strand = new Path().moveTo(x, 27).lineTo(x + 28, 13);
    g.stroke(strand, { width: 21, cap: "round", paint: Color.parse("#3a2210") });
    g.stroke(strand, { width: 16, cap: "round", paint: shading });
  }
});

const pennant = paint("pennant", 256, 96, () => {
  const cloth = new Path().moveTo(0, 2).lineTo(254, 20).lineTo(200, 48).lineTo(254, 76).lineTo(0, 94).closePath();
  g.fill(cloth, fade({ x: 0, y: 0 }, { x: 256, y: 0 }, "#b3203c", "#ff7a59"));
  g.clip(cloth);
  g.fill(Path.rectangle(0, 41, 256, 14), Color.parse("#ffe9b8"));
  g.fill(Path.circle(64, 48, 26), Color.parse("#ffe9b8"));
  g.fill(Path.circle(64, 48, 14), Color.parse("#c73744"));
});

const lantern = paint("lantern", 320, 320, () => {
  const centre = { x: 160, y: 160 };
  g.fill(Path.circle(160, 160, 160), Gradient.radial(centre, 160, [new Color(1, 0.6, 0.2, 0.5), Color.TRANSPARENT]));
  g.fill(Path.roundedRectangle(142, 114, 36, 92, 5), Color.parse("#3a2210"));
  g.fill(Path.circle(160, 160, 40), Gradient.radial(centre, 40, [Color.parse("#fffbe0"), Color.parse("#ff9a2e")]));
});

const sky = paint("sky", 8, 256, () => {
  g.fill(Path.rectangle(0, 0, 8, 256), fade({ x: 0, y: 0 }, { x: 0, y: 256 }, "#0d1330", "#2a2356", "#6b3562"));
});
world.background = new Background(sky);

/** The distance between two joints, in pixels. */
const LINK = 16;
const ANCHOR = { x: 0, y: -310 };
/** In pixels per second squared. */
const GRAVITY = 700;
/** The share of its speed that a joint keeps in each update. */
const DAMPING = 0.995;
/** More rounds make the rope stretch less. */
const SOLVER_ROUNDS = 30;

const joints = Array.from({ length: 28 }, (_, i) => {
  const x = i * LINK * 0.8;
  const y = i * LINK * 0.6 + ANCHOR.y;
  return { x, y, lastX: x, lastY: y };
});
const end = joints[joints.length - 1];
let time = 0;

/** Verlet integration: each joint keeps its last step, and is then pulled back to its distance from its neighbours. */
function swing(delta: number): void {
  time += delta;
  for (const joint of joints.slice(1)) {
    const { x, y } = joint;
    const wind = 500 * Math.sin(time * 1.3 + y / 70);
    joint.x += (x - joint.lastX) * DAMPING + wind * delta ** 2;
    joint.y += (y - joint.lastY) * DAMPING + GRAVITY * delta ** 2;
    joint.lastX = x;
    joint.lastY = y;
  }

  if (input.isDown("MouseLeft")) {
    const pointer = world.camera.toWorld(input.pointer);
    end.x += (pointer.x - end.x) * 0.3;
    end.y += (pointer.y - end.y) * 0.3;
  }

  for (let round = 0; round < SOLVER_ROUNDS; round++) {
    for (let i = 1; i < joints.length; i++) pullTogether(joints[i - 1], joints[i]);
    Object.assign(joints[0], ANCHOR);
  }
}

function pullTogether(one: { x: number; y: number }, other: { x: number; y: number }): void {
  const x = other.x - one.x;
  const y = other.y - one.y;
  const share = (1 - LINK / Math.max(LINK, Math.hypot(x, y))) / 2;
  one.x += x * share;
  one.y += y * share;
  other.x -= x * share;
  other.y -= y * share;
}

/** Lays an image along a line, `copies` times over, as a strip with a vertex on either side of each point. */
function drawAlong(g: Graphics, image: Image, points: Point[], width: number, copies: number): void {
  const positions: number[] = [];
  const uvs: number[] = [];
  points.forEach((point, i) => {
    const before = points[i - 1] ?? point;
    const after = points[i + 1] ?? point;
    const angle = Math.atan2(after.y - before.y, after.x - before.x);
    const sideX = Math.sin(angle) * width / 2;
    const sideY = -Math.cos(angle) * width / 2;
    const u = copies * i / (points.length - 1);
    positions.push(point.x + sideX, point.y + sideY, point.x - sideX, point.y - sideY);
    uvs.push(u, 0, u, 1);
  });
  g.quads.drawMesh(image, { positions, uvs, repeat: true });
}

world.add({
  update: swing,
  render(g: Graphics) {
    const knot = joints[8];
    const below = joints[9];
    const wave = Array.from({ length: 33 }, (_, i) => ({ x: i * 7, y: i * 0.5 * Math.sin(i / 4 - time * 6) }));

    g.push();
    g.translate(knot.x, knot.y);
    g.rotate(Math.atan2(knot.x - below.x, below.y - knot.y));
    drawAlong(g, pennant, wave, 80, 1);
    g.pop();

    drawAlong(g, twist, joints, 22, 26);
    g.draw(lantern, { x: end.x, y: end.y + 40 });
  },
});
await game.run();
