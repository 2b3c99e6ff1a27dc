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
async function range(voices) {
  const offline = new OfflineAudioContext(2, 1000, 8000);
  const audio = new Mixer(offline);
  for (let i = 0; i < voices; i++) audio.play(tune, { pan: -1 });
  const left = (await offline.startRendering()).getChannelData(0);
  return [Math.min(...left), Math.max(...left)];
}
Object.assign(globalThis, { range, shot, speech, tune, mixer, level, started });`;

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

  await browser.ask("mixer.channel('music').pause(); place = mixer.music.position");
  await hears(20);
  assert(await browser.ask("mixer.music.position === place"));
  await browser.ask("mixer.music.seek(50); mixer.channel('music').resume()");
  await hears(40);
  assertEquals(await browser.ask("started.get(200)"), 50);

  // The limiter, on the device and offline.
  await browser.ask("loud = mixer.play(tune, { volume: 25 })");
  await hears(141);
  await browser.ask("loud.stop()");
  await hears(40);
  const sample = await browser.ask("tune.samples()[0]");
  assertEquals(await browser.ask("range(2)"), [2 * sample, 2 * sample]);
  const [least, most] = await browser.ask("range(25)");
  assert(least > 0.99 && most <= 1, `${least} to ${most}`);

  await browser.ask("mixer.destroy()");
  await until("context.state === 'closed'");
  assertEquals(browser.errors, []);
});
