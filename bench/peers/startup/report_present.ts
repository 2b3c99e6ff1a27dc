const { prototype } = Deno.UnsafeWindowSurface, { present } = prototype;
prototype.present = function () {
  present.call(this);
  console.log(`${Date.now()}`);
  Deno.exit();
};
