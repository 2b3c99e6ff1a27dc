// Runs each comparison in a process of its own, so that none warms up or pollutes another. Arguments pick some.

const ALL = ["sprites", "particles", "labels", "geometry"];

for (const name of Deno.args.length > 0 ? Deno.args : ALL) {
  if (!ALL.includes(name)) throw new Error(`There is no comparison "${name}"; there are ${ALL.join(", ")}`);
  const args = ["run", "-A", import.meta.resolve(`./${name}.ts`)];
  if (!(await new Deno.Command(Deno.execPath(), { args }).spawn().status).success) Deno.exitCode = 1;
}
