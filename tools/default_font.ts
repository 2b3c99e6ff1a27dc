// Writes font/default/roboto.ts from the package that carries the font. It is a module because a package served from
// JSR has no files beside its code.

// deno-lint-ignore no-import-prefix -- only this tool needs the package
import roboto from "npm:@expo-google-fonts/roboto@0.4.3/package.json" with { type: "json" };

const file = import.meta.resolve(`npm:${roboto.name}@${roboto.version}/400Regular/Roboto_400Regular.ttf`);
const bytes = await Deno.readFile(new URL(file));
const gzip = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
const packed = await new Response(gzip).bytes();
await Deno.writeTextFile(
  new URL("../font/default/roboto.ts", import.meta.url),
  `// Roboto Regular, copyright 2011 The Roboto Project Authors, under the SIL Open Font License 1.1: see OFL.txt.
// Written by tools/default_font.ts.

export const BYTE_LENGTH = ${bytes.length};

export const GZIP_IN_BASE64: string =
  "${packed.toBase64()}";
`,
);
