import { OfflineAudioContext } from "node-web-audio-api";
import { Cache, Mixer, Sound } from "../../mod.ts";
import type { GrowthCase, Scene } from "./case.ts";

const SOUND = new URL("../../examples/burrow/sounds/jump.wav", import.meta.url);

/** Starts some voices among many that loop. They are stopped again between rounds. */
async function startVoices(mixer: Mixer, size: number, count: number): Promise<Scene> {
  const sound = await Sound.load(SOUND);
  const play = () => mixer.play(sound, { loop: true, channel: "effects" });
  for (let i = 0; i < size; i++) play();
  let started: ReturnType<typeof play>[] = [];
  return {
    run() {
      started = Array.from({ length: count }, play);
    },
    rest() {
      for (const voice of started) voice.stop();
    },
    destroy: () => mixer.destroy(),
  };
}

export const cases: GrowthCase[] = [
  {
    work: "Starting 10 voices",
    unit: "voices",
    size: 500,
    prepare: (size) => startVoices(new Mixer(new OfflineAudioContext(2, 128, 44_100)), size, 10),
  },
  {
    work: "Starting 100 voices without a device",
    unit: "voices",
    size: 1000,
    prepare: (size) => startVoices(new Mixer("none"), size, 100),
  },
  {
    work: "5,000 calls of a cache's `contains(object)`",
    unit: "objects",
    size: 1000,
    prepare(size) {
      const cache = new Cache((reference) => ({ reference, destroy() {} }));
      const objects = Array.from({ length: size }, (_, i) => cache.get(`${i}`));
      const wanted = objects.slice(-100);
      return {
        run() {
          for (let i = 0; i < 5000; i++) cache.contains(wanted[i % wanted.length]);
        },
      };
    },
  },
];
