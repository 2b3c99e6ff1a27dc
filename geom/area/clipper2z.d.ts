// The part of clipper2-wasm that the engine calls. The package's own types need Emscripten's, and miss this build.

interface Choice {
  value: number;
}

export interface Path {
  /** The x, y, z triples, in place on the heap. */
  view(): Float64Array;
  assign(triples: Float64Array): void;
  delete(): void;
}

export interface Paths {
  size(): number;
  /** The caller must delete the result. */
  get(index: number): Path;
  /** Appends a copy. */
  push_back(path: Path): void;
  clear(): void;
  delete(): void;
}

export interface Clipper {
  HEAPU8: Uint8Array;
  PathD: new () => Path;
  PathsD: new () => Paths;
  BooleanOpD(operation: Choice, rule: Choice, subjects: Paths, clips: Paths, decimals: number): Paths;
  InflatePathsD(
    paths: Paths,
    delta: number,
    join: Choice,
    end: Choice,
    miterLimit: number,
    decimals: number,
    arcTolerance: number,
  ): Paths;
  SimplifyPathsD(paths: Paths, epsilon: number, closed: boolean): Paths;
}

export interface Options {
  printErr(text: string): void;
  /** Takes the place of finding and compiling the WebAssembly. Each call of `receive` replaces the instance. */
  instantiateWasm?(imports: WebAssembly.Imports, receive: (instance: { exports: object }) => void): void;
}

export default function createClipper(options: Options): Promise<Clipper>;
