import { Game, Image } from "@leveret/engine";

try {
  using game = await Game.create({ headless: Deno.args.includes("headless") });
  if (Deno.args.includes("image")) await Image.load("examples/hello/rabbit.png");
  game.step();
} catch (error) {
  console.log((error as Error).message);
  Deno.exit(1);
}
