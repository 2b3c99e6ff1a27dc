import { Font, Random } from "@leveret/engine";

const random = new Random(1);
const word = () => Array.from({ length: random.integer(1, 9) }, () => random.pick([..."etaoinshrdlucmfwyp"])).join("");
const vocabulary = Array.from({ length: 5000 }, word);

for (const kilobytes of [10, 100, 1000]) {
  let text = "";
  while (text.length < kilobytes * 1000) text += `${random.pick(vocabulary)} `;
  Deno.bench(
    `${kilobytes} KB`,
    { group: "wrap one paragraph", baseline: kilobytes === 10, n: 3, warmup: 1 },
    async (timer) => {
      // A new font each time, so that its caches are cold.
      using font = await Font.default();
      timer.start();
      font.toParagraph(text, 600, false);
      timer.end();
    },
  );
}
