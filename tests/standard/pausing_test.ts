import { assert, assertAlmostEquals, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { OfflineAudioContext } from "node-web-audio-api";
import { Mixer, Random } from "@leveret/engine";
import { DECODED } from "../../standard/internal.ts";
import { assertHeard, half, hear, quarter, RATE, rising, SETTLED, soundOf } from "../support/mixing.ts";

/** From 0 to 1 over the 5 ms after `start`. */
const smooth = (time, start) => Math.min(1, Math.max(0, (time - start) / 0.005));

Deno.test("a pause and a seek are smoothed, and the sound goes on from the right sample", async () => {
  const samples = await hear((mixer) => {
    let voice;
    return [
      [0, () => voice = mixer.play(rising)],
      [0.25, () => voice.pause()],
      [0.5, () => {
        assertEquals([voice.position, voice.paused, voice.playing], [0.25, true, true]);
        voice.resume();
      }],
      [0.625, () => [voice.pause(), voice.resume()]],
      [0.75, () => voice.seek(0.125)],
      [0.875, () => {
        voice.seek(7);
        assertEquals([voice.position, voice.playing], [1, false]);
      }],
    ];
  });
  assertHeard(samples, (time) => {
    const first = time * (1 - smooth(time, 0.25));
    const second = (time - 0.25) * (smooth(time, 0.5) - smooth(time, 0.75));
    const third = (time - 0.625) * (smooth(time, 0.75) - smooth(time, 0.875));
    return (first + second + third) / 2;
  });
});

Deno.test("a volume that is set during a pause holds from the first sample after it", async () => {
  for (const pick of [(voice) => voice, (_, mixer) => mixer.master]) {
    const samples = await hear((mixer) => {
      let target;
      return [
        [0, () => target = pick(mixer.play(half), mixer)],
        [0.25, () => target.pause()],
        [0.5, () => {
          target.volume = 0;
          target.resume();
          target.fadeTo(1, 0.5);
        }],
      ];
    });
    assertHeard(samples, (time) => time < 0.5 ? 0.5 * (1 - smooth(time, 0.25)) : time - 0.5);
  }
});

Deno.test("a pause holds a cross-over of music, and new music waits for the channel", async () => {
  const samples = await hear((mixer) => {
    const music = mixer.channel("music");
    return [
      [0, () => [mixer.playMusic(half), mixer.playMusic(quarter, { fadeIn: 0.5 })]],
      [0.25, () => music.pause()],
      [0.5, () => music.resume()],
      [0.75, () => {
        music.pause();
        assert(mixer.playMusic(rising) === mixer.music);
      }],
      [0.875, () => music.resume()],
    ];
  });
  assertHeard(samples, (time) => 0.5 - time / 2, 0, RATE / 4);
  assertHeard(samples, () => 0, RATE / 4 + SETTLED, RATE / 2);
  assertHeard(samples, (time) => 0.5 - (time - 0.25) / 2, RATE / 2 + SETTLED, 0.75 * RATE);
  assertHeard(samples, (time) => Math.max(0, time - 0.875) / 2, 0.75 * RATE + SETTLED);
});

/** A volume that moves towards its goal as it is given time. */
class Fader {
  value = 1;
  goal = 1;
  left = 0;
  paused = false;

  fadeTo(goal, seconds) {
    Object.assign(this, { goal, left: seconds, value: seconds === 0 ? goal : this.value });
  }

  advance(seconds) {
    this.value = seconds >= this.left ? this.goal : this.value + (this.goal - this.value) * seconds / this.left;
    this.left = Math.max(0, this.left - seconds);
  }
}

/** Voices of `rising`, which is half of its position, moved on in small steps. */
class Model {
  voices = [];
  channels = { "": new Fader(), a: new Fader(), "a/b": new Fader() };

  route = (name) => Object.keys(this.channels).filter((key) => name.startsWith(key)).map((key) => this.channels[key]);
  isHeld = (name) => this.route(name).some(({ paused }) => paused);
  moving = () => this.voices.filter((voice) => voice.playing && !voice.paused && !this.isHeld(voice.channel));

  moveTo(voice, position) {
    voice.position = voice.loop ? position % 1 : Math.min(1, position);
    if (voice.position === 1) voice.playing = false;
  }

  advance(seconds) {
    for (const [name, fader] of Object.entries(this.channels)) if (!this.isHeld(name)) fader.advance(seconds);
    for (const voice of this.moving()) {
      voice.advance(seconds);
      this.moveTo(voice, voice.position + seconds * voice.pitch);
      if (voice.stopped && voice.left === 0) voice.playing = false;
    }
  }

  heard() {
    const gainOf = (voice) => this.route(voice.channel).reduce((gain, { value }) => gain * value, voice.value);
    return this.moving().reduce((sum, voice) => sum + gainOf(voice) * voice.position / 2, 0);
  }
}

function callBoth(random, mixer, model) {
  const channel = random.pick(Object.keys(model.channels));
  const seconds = random.pick([0, 0.125, 0.375]);
  const volume = random.pick([0, 0.5, 1]);
  const voice = model.voices.length > 0 && random.pick(model.voices.slice(-3));
  const call = voice
    ? random.pick(["play", "pause", "channel", "fade", "fadeChannel", "seek", "pitch", "stop"])
    : "play";
  if (call === "play") {
    const loop = random.chance(0.5);
    const real = mixer.play(rising, { channel, loop });
    model.voices.push(Object.assign(new Fader(), { real, channel, loop, position: 0, pitch: 1, playing: true }));
  } else if (call === "pause" || call === "channel") {
    const [fader, real] = call === "pause" ? [voice, voice.real] : [model.channels[channel], mixer.channel(channel)];
    fader.paused = random.chance(fader.paused ? 0.1 : 0.6);
    real[fader.paused ? "pause" : "resume"]();
  } else if (call === "fade") {
    voice.real.fadeTo(volume, seconds);
    if (!voice.stopped) voice.fadeTo(volume, seconds);
  } else if (call === "fadeChannel") {
    mixer.channel(channel).fadeTo(volume, seconds);
    model.channels[channel].fadeTo(volume, seconds);
  } else if (call === "seek") {
    const position = random.pick([0, 0.25, 0.875, 1.5]);
    voice.real.seek(position);
    if (voice.playing) model.moveTo(voice, position);
  } else if (call === "pitch") {
    voice.pitch = random.pick([0.5, 1, 2]);
    voice.real.pitch = voice.pitch;
  } else {
    voice.real.stop(seconds);
    if (seconds === 0 || !model.moving().includes(voice)) voice.playing = false;
    else if (!voice.stopped || seconds < voice.left) voice.fadeTo(0, seconds);
    voice.stopped = true;
  }
}

Deno.test("random pauses, seeks, fades and pitches sound and read like a small model", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const expected = new Map();
    const samples = await hear((mixer) => {
      const random = new Random(seed);
      const model = new Model();
      const step = (time) => {
        for (let calls = random.integer(2, 7); calls > 0; calls--) callBoth(random, mixer, model);
        for (const { real, playing, paused, position } of model.voices) {
          const message = `seed ${seed} at ${time} s`;
          assertEquals([real.playing, real.paused, real.position], [playing, playing && paused, position], message);
        }
        for (let offset = 64; offset <= RATE / 8; offset += 64) {
          model.advance(64 / RATE);
          // Sounds end and go round at multiples of 128 samples.
          if (offset % 128 !== 0) expected.set(time * RATE + offset, model.heard());
        }
      };
      return Array.from({ length: 8 }, (_, i) => [i / 8, () => step(i / 8)]);
    }, { limiter: false });
    for (const [i, level] of expected) assertAlmostEquals(samples[i], level, 0.002, `seed ${seed} at ${i / RATE} s`);
  }
});

Deno.test("a silent mixer pauses and seeks, and its loops move on", () => {
  using mixer = new Mixer("none");
  mixer.master.pause();
  const voice = mixer.play(half, { loop: true, channel: "new" });
  assertEquals([voice.position, voice.paused, mixer.master.paused, mixer.channel("new").paused], [
    0,
    false,
    true,
    false,
  ]);
  voice.seek(2.5);
  assertThrows(() => voice.seek(-1), RangeError, "seek");
  assertThrows(() => voice.seek("1"), RangeError, "seek");
  assertEquals(voice.position, 0.5);
  mixer.master.resume();
  for (let i = 0; i < 1e7 && voice.position === 0.5; i++);
  assert(voice.position !== 0.5);
  voice.pause();
  mixer.stopAll();
  voice.resume();
  assertFalse(voice.playing);
});

Deno.test("pauses and seeks that were made while the device was held back hold once it is heard", async () => {
  const sound = await soundOf(1, (time) => time / 2);
  const context = new OfflineAudioContext(2, RATE, RATE);
  let setAudible;
  sound[DECODED].webAudio.open = (listener) => {
    setAudible = listener;
    return context;
  };
  const mixer = new Mixer();
  const tune = mixer.playMusic(sound);
  const speech = mixer.play(sound);
  speech.pause();
  setAudible(false);
  speech.seek(0.75);
  tune.pause();
  tune.seek(0.25);
  tune.resume();
  assertEquals([tune.position, speech.position], [0.25, 0.75]);
  setAudible(true);
  const samples = (await context.startRendering()).getChannelData(0);
  assertHeard(samples, (time) => (time + 0.25) / 2 * smooth(time, 0), 0, 0.7 * RATE);
  assertEquals([speech.position, speech.paused], [0.75, true]);
});

Deno.test("at maxVoices the oldest voice gives way smoothly, or the new one is refused", async () => {
  for (const whenFull of [undefined, "refuse"]) {
    const samples = await hear((mixer) => {
      const voices = [];
      const play = (volume) => voices.push(mixer.play(half, { volume, maxVoices: 2, whenFull }));
      return [
        [0, () => [mixer.play(quarter, { loop: true }), play(0.1), play(0.2)]],
        [0.25, () => {
          play(0.4);
          assertEquals(voices.map(({ playing }) => playing), whenFull ? [true, true, false] : [false, true, true]);
        }],
        [0.5, () => [voices[1].stop(), play(0.8)]],
      ];
    });
    assertHeard(samples, (time) => {
      const swapped = whenFull || time < 0.25 ? 0 : 0.4 - 0.1 * smooth(time, 0.25);
      return 0.25 + (0.3 + swapped + (time < 0.5 ? 0 : 0.8 - 0.2 * smooth(time, 0.5))) / 2;
    });
  }
});

Deno.test("maxVoices counts paused voices on any channel, and refuses nonsense before anything stops", () => {
  using mixer = new Mixer("none");
  mixer.master.pause();
  const voices = ["a", "b", "c"].map((channel) => mixer.play(half, { channel }));
  for (const maxVoices of [0, 1.5, "2"]) assertThrows(() => mixer.play(half, { maxVoices }), RangeError, "maxVoices");
  assertThrows(() => mixer.play(half, { maxVoices: 1, whenFull: "steal" }), RangeError, '"stopOldest" or "refuse"');
  const tune = mixer.playMusic(quarter);
  assertFalse(mixer.playMusic(half, { maxVoices: 3, whenFull: "refuse" }).playing);
  assert(mixer.music === tune);
  mixer.play(half, { maxVoices: 2 });
  assertEquals(voices.map(({ playing }) => playing), [false, false, true]);
});
