import { assert, assertEquals, assertFalse, assertStrictEquals } from "@std/assert";
import { AnimatedSprite, Image, Random, SpriteSheet } from "@leveret/engine";

const LENGTHS = { idle: 1, walk: 3, swing: 4 };
const sheet = SpriteSheet.fromGrid(new Image("sheet", 16, 4), {
  width: 4,
  animations: { idle: [0], walk: [0, 1, 2], swing: [0, 1, 2, 3] },
});

Deno.test("play heeds its options for the animation that the sprite was made with", () => {
  const hero = new AnimatedSprite(sheet, "swing");
  const { skin } = hero;
  assertStrictEquals(hero.play("swing", { loop: false, direction: "reverse", durations: 1 }), skin);
  assertEquals(skin.frame, 3);
  hero.update(2.5);
  assertEquals([skin.frame, skin.finished], [1, false]);
  hero.update(9);
  assertEquals([skin.frame, skin.finished], [0, true]);
});

Deno.test("the same options in each update change nothing, and new ones keep the place", () => {
  const hero = new AnimatedSprite(sheet, "idle");
  const frames = (count, options) =>
    Array.from({ length: count }, () => (hero.play("swing", options), hero.update(1), hero.skin.frame)).join("");
  assertEquals(frames(4, { durations: 1, direction: "pingpong" }), "1232");
  assertEquals(frames(4, { loop: false }), "1000");
  assert(hero.skin.finished);
  assertEquals(frames(3, { direction: "forward", loop: true, durations: 2 }), "011");
});

Deno.test("a listener that holds the frame, or changes the skin, hears no more in that update", () => {
  for (const stop of [(hero) => hero.skin.speed = 0, (hero) => hero.skin = sheet.animation("idle")]) {
    const hero = new AnimatedSprite(sheet, "swing");
    const heard = [];
    hero.skin.onFrame = (index) => (heard.push(index), stop(hero));
    hero.update(0.35);
    assertEquals(heard, [1]);
  }
});

Deno.test("an abandoned animation goes on if it is made the skin again", () => {
  const hero = new AnimatedSprite(sheet, "walk");
  const walk = hero.skin;
  hero.play("idle");
  hero.skin = walk;
  hero.update(0.1);
  assertEquals(walk.frame, 1);
  assertFalse(walk.finished);
});

Deno.test("animations that are switched and restarted, also by their listeners, report what a model says", () => {
  for (let seed = 0; seed < 200; seed++) {
    const story = (hero) => {
      const random = new Random(seed);
      const log = [];
      const seen = [];
      const play = () => {
        const name = random.pick(Object.keys(LENGTHS));
        const animation = hero.play(name, { durations: 1, loop: name === "walk", restart: random.chance(0.3) });
        if (seen.includes(animation)) return;
        const id = seen.push(animation);
        animation.onFrame = (index) => (log.push(`${id}:${index}`), random.chance(0.25) && play());
        animation.onEnd = () => (log.push(`${id}:end`), random.chance(0.5) && play());
      };
      for (let i = 0; i < 25; i++) {
        if (i === 0 || random.chance(0.4)) play();
        hero.update(random.integer(0, 5));
        log.push(seen.map(({ frame, finished }) => `${frame}${finished ? "." : ""}`).join());
      }
      return log;
    };
    const model = {
      now: null,
      play(name, { loop, restart }) {
        if (this.now?.name === name && !restart) return this.now;
        if (this.now) this.now.finished = true;
        this.now = { name, loop, frame: 0, finished: false };
        return this.now;
      },
      update(seconds) {
        const { now } = this;
        for (let i = 0; i < seconds && !now.finished; i++) {
          now.finished = !now.loop && now.frame === LENGTHS[now.name] - 1;
          if (now.finished) now.onEnd();
          else {
            now.frame = (now.frame + 1) % LENGTHS[now.name];
            now.onFrame(now.frame);
          }
        }
      },
    };
    assertEquals(story(new AnimatedSprite(sheet, "swing")), story(model), `seed ${seed}`);
  }
});
