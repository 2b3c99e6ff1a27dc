import { assert, assertEquals } from "@std/assert";
import { openBrowser } from "../support/browser.ts";
import { eventually } from "../support/desktop.ts";
import { ROOT, tempFolder } from "../support/files.ts";
import { cli, host, succeeds } from "../support/projects.ts";
import { wav } from "../support/sounds.ts";

/** The sounds are steady levels, so the level at the output says which of them are heard. */
const PAGE = `import { Mixer, Sound } from "@leveret/engine";
const started = new Map();
globalThis.AudioContext = class extends AudioContext {
  meter = this.createAnalyser();
  constructor() {
    super();
    globalThis.context = this;
    this.meter.connect(super.destination);
  }
  get destination() { return this.meter; }
  createBufferSource() {
    const source = super.createBufferSource();
    const { start } = source;
    source.start = (time, offset) => {
      started.set(source.buffer.duration, offset);
      start.call(source, time, offset);
    };
    return source;
  }
};
const [shot, speech, tune] = await Promise.all(["shot", "speech", "tune"].map((name) => Sound.load(name + ".wav")));
const mixer = new Mixer();
function level() {
  const samples = new Float32Array(1);
  context.meter.getFloatTimeDomainData(samples);
  return Math.round(samples[0] * Math.SQRT2 * 100);
}
Object.assign(globalThis, { shot, speech, tune, mixer, level, started });`;

const steady = (seconds, level) => wav(new Int16Array(seconds * 8000).fill(level * 327.68));

Deno.test("in Chromium, sounds run their course while the context is suspended, and music waits", async () => {
  using folder = tempFolder({
    "deno.json": JSON.stringify({ links: [ROOT], lock: false }),
    "main.ts": PAGE,
    "shot.wav": steady(0.25, 1),
    "speech.wav": steady(100, 20),
    "tune.wav": steady(200, 40),
  });
  await succeeds(cli(["build"], folder.path));
  using server = host(`${folder.path}/dist`, "/");
  await using browser = await openBrowser({ gpu: "none" });
  await browser.open(server.url);
  const until = (test) => eventually(() => browser.ask(test));
  const hears = (expected) => eventually(async () => assertEquals(await browser.ask("level()"), expected));
  const fireShots = async () => {
    await browser.ask("started.clear(); shots = Array.from({ length: 30 }, () => mixer.play(shot))");
    await until("shots.every((voice) => !voice.playing)");
    await browser.ask("started.clear()");
  };
  await until("'mixer' in globalThis");

  await browser.ask(`mixer.playMusic(tune, { fadeIn: 0.1 });
    talk = mixer.play(speech);
    mixer.play(speech, { loop: true }).stop(0.1);
    speech.destroy()`);
  await fireShots();
  assertEquals(await browser.ask("[context.state, talk.playing, mixer.music.playing]"), ["suspended", true, true]);
  await browser.tap("KeyQ");
  await hears(60);
  const first = await browser.ask("Object.fromEntries(started)");
  assertEquals(Object.keys(first), ["100", "200"]);
  assert(first[100] >= 0.25 && first[200] === 0, JSON.stringify(first));

  await browser.ask("context.suspend()");
  await fireShots();
  await browser.ask("mixer.channel('music').volume = 0.5; talk.stop(1e4)");
  // The gesture's own sound is not cut short by the time that the context takes to start.
  await browser.ask("addEventListener('touchend', () => mixer.play(shot))");
  await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 9, y: 9 }] });
  await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await hears(40);
  const second = await browser.ask("Object.fromEntries(started)");
  assert(second[0.25] === 0 && second[200] > 0 && second[100] - second[200] >= 0.5, JSON.stringify(second));

  await browser.ask("mixer.destroy()");
  await until("context.state === 'closed'");
  assertEquals(browser.errors, []);
});
