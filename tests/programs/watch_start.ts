// Starts a game step by step, and prints what each step has loaded as a line of JSON.

const property = Object.getOwnPropertyDescriptor(globalThis, "process")!;
let sawProcess = false;
Object.defineProperty(globalThis, "process", {
  ...property,
  get() {
    sawProcess = true;
    return property.get?.call(globalThis) ?? property.value;
  },
});

let instances = 0;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
    super(module, imports);
    instances++;
  }
};

const { Area, Game, Image, Path } = await import("@leveret/engine");
const afterImport = instances;

using game = await Game.create({ headless: true, width: 8, height: 8 });
await Image.load("examples/hello/rabbit.png");
const inFrames: number[] = [];
game.world.add({
  render() {
    if (inFrames.push(instances) === 2) game.quit();
  },
});
await game.run();

const { area } = Area.from(Path.rectangle(0, 0, 10, 10)).subtract(Path.rectangle(5, 5, 10, 10));
const report = { afterImport, inFrames: inFrames.slice(0, 2), atEnd: instances, area, sawProcess };
console.log(JSON.stringify({ ...report, hasProcess: process.pid === Deno.pid }));
