import { assert, assertAlmostEquals, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { OfflineAudioContext } from "node-web-audio-api";
import { Mixer, Random } from "@leveret/engine";
import { Clock } from "../../standard/audio/clock.ts";
import { Playback } from "../../standard/audio/playback.ts";
import { PlaybackSet } from "../../standard/audio/playback_set.ts";
import { settingsOf } from "../../standard/audio/voice.ts";
import { assertHeard, half, hear, quarter, RATE, rising, SETTLED, soundOf } from "../support/mixing.ts";
import { DECODED, RELEASE_DEVICE } from "../../standard/internal.ts";

Deno.test("volumes and fades give the same sound from the first sample, in whatever order they are set up", async () => {
  const orders = ["pcm", "pmc", "cpm", "cmp", "mpc", "mcp"];
  for (const order of orders) {
    const samples = await hear((mixer) => {
      const steps = {
        p() {
          const voice = mixer.play(half, { channel: "a/b", loop: true });
          voice.volume = 0;
          voice.fadeTo(1, 1);
        },
        c: () => mixer.channel("a").fadeTo(0, 2),
        m: () => mixer.master.volume = 0.5,
      };
      return [[0, () => [...order].forEach((letter) => steps[letter]())]];
    });
    assertHeard(samples, (time) => 0.25 * time * (1 - time / 2));
  }
});

Deno.test("a change is smoothed while something is heard, and only then", async () => {
  const samples = await hear((mixer) => [
    [0, () => mixer.play(half).stop()],
    [0.125, () => mixer.play(half)],
    [0.25, () => mixer.master.volume = 0.5],
    [0.5, () => mixer.stopAll()],
    [0.75, () => {
      mixer.play(half);
      mixer.master.volume = 0.1;
    }],
  ]);
  const smooth = (time, start) => Math.min(1, Math.max(0, (time - start) / 0.005));
  assertHeard(samples, (time) => {
    if (time < 0.125) return 0;
    return time < 0.75 ? 0.5 - 0.25 * smooth(time, 0.25) - 0.25 * smooth(time, 0.5) : 0.05;
  });
});

Deno.test("music that is asked for while it fades out comes back from its place and volume", async () => {
  const ways = [(mixer) => mixer.stopMusic(0.5), (mixer) => mixer.music.stop(0.5)];
  for (const stop of ways) {
    const samples = await hear((mixer) => {
      let first;
      return [
        [0, () => first = mixer.playMusic(rising)],
        [0.25, () => stop(mixer)],
        [0.5, () => {
          assertEquals(mixer.music, null);
          const second = mixer.playMusic(rising, { fadeIn: 0.25 });
          assert(second.playing && mixer.music === second && !first.playing);
          first.stop();
        }],
      ];
    });
    assertHeard(samples, (time) => time / 2 * Math.min(1, 0.5 + 2 * Math.abs(time - 0.5)));
  }
});

Deno.test("a fade keeps its course as the device opens, and a released mixer opens it again", async () => {
  const sound = await soundOf(1, () => 0.5);
  const contexts = [];
  sound[DECODED].webAudio.open = () => {
    contexts.push(new OfflineAudioContext(2, RATE, RATE));
    return contexts.at(-1);
  };
  const mixer = new Mixer();
  mixer.master.volume = 0.5;
  mixer.channel("music").fadeTo(0, 1e6);
  for (const count of [1, 2]) {
    const voice = mixer.playMusic(sound);
    assertHeard((await contexts.at(-1).startRendering()).getChannelData(0), () => 0.25);
    mixer[RELEASE_DEVICE]();
    assertEquals([contexts.length, voice.playing, mixer.music], [count, false, null]);
  }
  mixer.destroy();
  assertThrows(() => mixer.play(sound), Error, "destroyed");
});

Deno.test("a bad value is refused before anything changes, with a context or without", () => {
  for (const output of ["none", new OfflineAudioContext(2, RATE, RATE)]) {
    const mixer = new Mixer(output);
    const voice = mixer.playMusic(half, { volume: 0.5, pitch: 2, pan: -1 });
    for (const [name, value] of [["volume", -1], ["pitch", 0], ["pan", NaN]]) {
      assertThrows(() => voice[name] = value, RangeError, name);
      assertThrows(() => mixer.playMusic(quarter, { [name]: value }), RangeError, name);
    }
    assertThrows(() => mixer.master.volume = -1, RangeError);
    assertThrows(() => mixer.play(half, { channel: mixer.master }), TypeError, "must be a name");
    assertThrows(() => mixer.playMusic(Promise.resolve(half)), TypeError, "await");
    assertEquals([voice.volume, voice.pitch, voice.pan, mixer.master.volume], [0.5, 2, -1, 1]);
    assert(mixer.music === voice);
    mixer.destroy();
    assertFalse(voice.playing);
  }
  assertThrows(() => new Mixer(Promise.resolve()), TypeError, "await");
});

Deno.test("ended voices do not pile up, and adding one looks at only a few others", () => {
  const set = new PlaybackSet();
  const clock = new Clock();
  let looks = 0;
  for (let i = 0; i < 5000; i++) {
    const playback = new Playback(half, settingsOf({ loop: true }), clock);
    playback.isOver = () => {
      looks++;
      return i >= 100;
    };
    set.add(playback, 0);
  }
  assert([...set].length < 200 && looks < 5 * 5000);
});

/** A mixer in a few lines. A volume is a function of time. */
class Model {
  now = 0;
  voices = [];
  channels = { "": steady(1), a: steady(1), "a/b": steady(1), music: steady(1) };

  position = (voice, time) => voice.played + (time - voice.since) * voice.pitch;
  isPlaying = (voice, time = this.now) =>
    time < voice.stopsAt && (voice.loop || this.position(voice, time) < voice.sound.duration);
  music = () => this.voices.find((voice) => voice.isMusic && voice.stopsAt === Infinity);

  fade(volume, goal, seconds) {
    const start = this.now;
    const from = volume(start);
    return (time) => time >= start + seconds ? goal : from + (goal - from) * (time - start) / seconds;
  }

  play(sound, { volume, fadeIn, ...rest }, from = 0) {
    const voice = { sound, played: 0, since: this.now, pitch: 1, stopsAt: Infinity, ...rest };
    voice.volume = this.fade(steady(from), volume, fadeIn);
    this.voices.push(voice);
    return voice;
  }

  playMusic(sound, options) {
    const current = this.music();
    if (current?.sound === sound) return;
    const fading = this.voices.find((voice) => voice.isMusic && voice.sound === sound && this.isPlaying(voice));
    const from = fading?.volume(this.now);
    if (fading) this.stop(fading, 0);
    if (current) this.stop(current, options.fadeIn);
    return this.play(sound, { ...options, loop: true, channel: "music", isMusic: true }, from);
  }

  stop(voice, seconds) {
    if (this.now + seconds >= voice.stopsAt) return;
    voice.volume = this.fade(voice.volume, 0, seconds);
    voice.stopsAt = this.now + seconds;
  }

  heardAt(time) {
    let sum = 0;
    for (const voice of this.voices.filter((each) => this.isPlaying(each, time))) {
      const through = Object.keys(this.channels).filter((name) => voice.channel.startsWith(name));
      const gain = through.reduce((product, name) => product * this.channels[name](time), voice.volume(time));
      sum += gain * (voice.sound === half ? 0.5 : 0.25);
    }
    return sum;
  }
}

function steady(volume) {
  return () => volume;
}

/** Makes one random call on both. */
function callBoth(random, mixer, model) {
  const sound = random.pick([half, quarter]);
  const volume = random.pick([0, 0.25, 0.5, 1]);
  const seconds = random.pick([0, 0, 0.125, 0.25, 0.75]);
  const channel = random.pick(Object.keys(model.channels));
  const voice = model.voices.length > 0 ? random.pick(model.voices.slice(-5)) : undefined;
  const call = random.pick(["play", "music", "channel", "fade", "stop", "pitch", "stopMusic", "play", "music", "all"]);
  if (call === "play") {
    const options = { volume, fadeIn: seconds, channel, loop: random.chance(0.5) };
    model.play(sound, options).real = mixer.play(sound, options);
  } else if (call === "music") {
    const real = mixer.playMusic(sound, { volume, fadeIn: seconds });
    const started = model.playMusic(sound, { volume, fadeIn: seconds });
    if (started) started.real = real;
  } else if (call === "channel") {
    mixer.channel(channel).fadeTo(volume, seconds);
    model.channels[channel] = model.fade(model.channels[channel], volume, seconds);
  } else if (call === "stopMusic") {
    mixer.stopMusic(seconds);
    for (const each of model.voices) if (each.isMusic) model.stop(each, seconds);
  } else if (call === "all" && random.chance(0.3)) {
    mixer.stopAll();
    for (const each of model.voices) model.stop(each, 0);
  } else if (call === "fade" && voice) {
    voice.real.fadeTo(volume, seconds);
    if (voice.stopsAt === Infinity) voice.volume = model.fade(voice.volume, volume, seconds);
  } else if (call === "stop" && voice) {
    voice.real.stop(seconds);
    model.stop(voice, seconds);
  } else if (call === "pitch" && voice) {
    voice.real.pitch = random.pick([0.5, 1, 2]);
    Object.assign(voice, { played: model.position(voice, model.now), since: model.now, pitch: voice.real.pitch });
  }
}

Deno.test("random calls on a mixer sound and read like a small model", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const expected = new Map();
    const samples = await hear((mixer) => {
      const random = new Random(seed);
      const model = new Model();
      const step = (time) => {
        model.now = time;
        for (let calls = random.integer(0, 5); calls > 0; calls--) callBoth(random, mixer, model);
        const playing = model.voices.map((voice) => model.isPlaying(voice));
        assertEquals(model.voices.map(({ real }) => real.playing), playing, `seed ${seed} at ${time} s`);
        assert(mixer.music === (model.music()?.real ?? null), `seed ${seed} at ${time} s`);
        for (const offset of [time === 0 ? 0 : SETTLED, 200, 450, 700, 1000]) {
          expected.set(time * RATE + offset, model.heardAt(time + offset / RATE));
        }
      };
      return Array.from({ length: 8 }, (_, i) => [i / 8, () => step(i / 8)]);
    }, { limiter: false });
    for (const [i, level] of expected) assertAlmostEquals(samples[i], level, 0.002, `seed ${seed} at ${i / RATE} s`);
  }
});
