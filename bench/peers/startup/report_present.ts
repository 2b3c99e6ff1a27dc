const { prototype } = Deno.UnsafeWindowSurface;
const { present } = prototype;
prototype.present = function () {
  present.call(this);
  console.log(`${Date.now()}`);
  Deno.exit();
};
