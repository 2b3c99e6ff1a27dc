import { LockingList } from "@leveret/engine";

const COUNT = 10_000;
const CHURN = 200;
const make = () => ({ value: 1 });
type Item = ReturnType<typeof make>;
const items = Array.from({ length: COUNT }, make);

{
  const group = `iterate ${COUNT}`;
  const array = [...items];
  const set = new Set(items);
  const list = new LockingList(items);
  Deno.bench("Array forEach", { group, baseline: true }, () => array.forEach((item) => item.value++));
  Deno.bench("Set forEach", { group }, () => set.forEach((item) => item.value++));
  Deno.bench("LockingList forEach", { group }, () => list.forEach((item) => item.value++));
  Deno.bench("LockingList for…of", { group }, () => {
    for (const item of list) item.value++;
  });
}

{
  const group = `add ${COUNT}`;
  Deno.bench("Set", { group, baseline: true }, () => {
    const set = new Set<Item>();
    for (const item of items) set.add(item);
  });
  Deno.bench("Array", { group }, () => {
    const array: Item[] = [];
    for (const item of items) array.push(item);
  });
  Deno.bench("LockingList", { group }, () => {
    const list = new LockingList<Item>();
    for (const item of items) list.add(item);
  });
}

{
  const group = `remove ${COUNT}`;
  const shuffled = items.map((_, i) => items[i * 7919 % COUNT]);
  Deno.bench("Set", { group, baseline: true }, (timer) => {
    const set = new Set(items);
    timer.start();
    for (const item of shuffled) set.delete(item);
    timer.end();
  });
  Deno.bench("Array", { group }, (timer) => {
    const array = [...items];
    timer.start();
    for (const item of shuffled) array.splice(array.indexOf(item), 1);
    timer.end();
  });
  Deno.bench("LockingList", { group }, (timer) => {
    const list = new LockingList(items);
    timer.start();
    for (const item of shuffled) list.remove(item);
    timer.end();
  });
}

{
  // A Set would visit what is added during the loop, so its additions wait until afterwards.
  const group = `replace ${CHURN} of ${COUNT} while iterating`;
  const every = COUNT / CHURN;
  const set = new Set(items);
  const list = new LockingList(items);
  let array = [...items];
  Deno.bench("Set", { group, baseline: true }, () => {
    let i = 0;
    set.forEach((item) => i++ % every === 0 && set.delete(item));
    while (set.size < COUNT) set.add(make());
  });
  Deno.bench("Array", { group }, () => {
    array = array.filter((_, i) => i % every !== 0);
    while (array.length < COUNT) array.push(make());
  });
  Deno.bench("LockingList", { group }, () => {
    let i = 0;
    list.forEach((item) => {
      if (i++ % every !== 0) return;
      list.remove(item);
      list.add(make());
    });
  });
}
