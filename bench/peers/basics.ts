import { LockingList, Timer } from "@leveret/engine";
import { raceAnswers } from "./race.ts";

const COUNT = 10_000;
const ROUNDS = 200;
const make = (id: number) => ({ id, visits: 0 });
const items = () => Array.from({ length: COUNT }, (_, id) => make(id));

{
  const list = new LockingList(items());
  const array = items();
  raceAnswers("LockingList forEach, 200 × 10,000", "Array", () => {
    for (let i = 0; i < ROUNDS; i++) list.forEach((item) => item.visits++);
    return [...list][7].visits;
  }, () => {
    for (let i = 0; i < ROUNDS; i++) array.forEach((item) => item.visits++);
    return [...array][7].visits;
  }, { target: 1 / 1.3 });
}

{
  // A Set would visit what is added during the loop, so its additions wait until afterwards.
  const list = new LockingList(items());
  const set = new Set(items());
  raceAnswers("LockingList churn, 2% of 10,000 in each of 200 loops", "Set", () => {
    for (let i = 0; i < ROUNDS; i++) {
      const doomed = i % 50;
      list.forEach((item) => {
        if (item.id % 50 !== doomed) return;
        list.remove(item);
        list.add(make(item.id));
      });
    }
    return [...list][7].id;
  }, () => {
    for (let i = 0; i < ROUNDS; i++) {
      const doomed = i % 50;
      const born: number[] = [];
      set.forEach((item) => item.id % 50 === doomed && set.delete(item) && born.push(item.id));
      for (const id of born) set.add(make(id));
    }
    return [...set][7].id;
  }, { target: 1 });
}

const timer = new Timer("Logic");
const total = new Float64Array(1);
raceAnswers("Timer begin and end, 100,000 times", "two performance.now() calls", () => {
  for (let i = 0; i < 100_000; i++) {
    timer.begin();
    timer.end();
  }
  return Math.sign(timer.averageTime);
}, () => {
  for (let i = 0; i < 100_000; i++) total[0] -= performance.now() - performance.now();
  return Math.sign(total[0]);
}, { target: 1 / 1.3 });
