import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { AssetError, Sound } from "@leveret/engine";
import { measure } from "../../standard/audio/formats/inspect.ts";
import { dataTest, filesIn, ROOT } from "../support/files.ts";
import { silentFlac, silentMp3, silentOgg, wav } from "../support/sounds.ts";

const HOUR = 3600;

/** The measure may include the padding at the ends, which a decoder trims. */
async function assertMeasured(bytes, name) {
  const sound = await Sound.load(bytes);
  const { channels, seconds } = measure(bytes);
  assertEquals(channels, sound.channels, name);
  assert(seconds > sound.duration - 1e-6 && seconds < sound.duration + 0.3, `${name}: ${seconds} s`);
}

Deno.test("a sound's length is known before it is decoded", async () => {
  for (const path of filesIn(`${ROOT}tests/standard/sounds`)) await assertMeasured(Deno.readFileSync(path), path);
  await assertMeasured(silentFlac(5, { declared: 0 }), "FLAC");
  await assertMeasured(silentMp3(5), "MP3");
  assertAlmostEquals(measure(silentOgg(816)).seconds, 816, 0.001);
});

dataTest("the length of sounds saved by other programs is known before they are decoded", async (data) => {
  for (const path of filesIn(`${data}/audio`, /\.(wav|ogg|mp3|flac)$/)) {
    await assertMeasured(Deno.readFileSync(path), path);
  }
});

Deno.test("hours of silence are refused, whatever the header says", async () => {
  const files = [
    () => silentFlac(10 * HOUR),
    () => silentFlac(10 * HOUR, { rate: 8000, channels: 1, declared: 0 }),
    () => silentFlac(10 * HOUR, { rate: 8000, channels: 1, declared: 8000 }),
    () => silentFlac(HOUR / 5, { rate: 96_000, channels: 8 }),
    () => silentOgg(4 * HOUR),
    () => silentMp3(4 * HOUR),
    () => wav(new Uint8Array(4 * HOUR * 3000), { rate: 3000, bits: 8 }),
    () => wav(new Uint8Array(4 * HOUR * 1500), { rate: 3000, format: 0x11, bits: 4, blockBytes: 256 }),
  ];
  for (const file of files) await assertRejects(() => Sound.load(file()), AssetError, "it is too long");
  await assertRejects(() => Sound.load(wav(new Uint8Array(400), { channels: 200 })), AssetError, "200 channels");
});

Deno.test("a short FLAC whose header claims ten hours loads", async () => {
  assertAlmostEquals((await Sound.load(silentFlac(1, { declared: 10 * HOUR * 44_100 }))).duration, 65_536 / 44_100);
});
