// Lets bodies among the members of a space look only at those that are near or that move.
//
// A member that has stayed in place is put to sleep in an index. Its Geometry reports the next change, which wakes
// it. A sprite places its Geometry only when that is read, so sleeping sprites must also be polled.
//
// Each move of each body is one look at the tracker. A new round starts when a body looks for the second time in one.

import { type Box, grown } from "../area/box.ts";
import { Geometry } from "../geometry.ts";
import { POSE } from "../internal.ts";
import type { PoseWatcher, Watch } from "../pose.ts";
import { asChunked } from "./chunked_collider.ts";
import { checkedGeometryOf, type Collider } from "./collider.ts";
import type { Member } from "./contacts.ts";
import { DynamicIndex } from "./dynamic_index.ts";
import { Placement } from "./placement.ts";

/** Where the game refreshes the space, a look polls the sleepers within this many pixels... */
const POLLED_MARGIN = 128;
/** ...and this many others, in turn. */
const POLLED_IN_TURN = 256;

/** The rounds that a member must stay in place to fall asleep. A round is about one update of the game. */
const ROUNDS_TO_SLEEP = {
  geometry: { new: 0, moved: 30 },
  // Their waking is noticed less surely, so a lift that waits at a floor should stay awake.
  owner: { new: 2, moved: 600 },
};

/** What a tracker knows of one member. */
export class Track {
  /** Null before it is first read, and while it has no geometry. */
  placement: Placement | null = null;
  hasMoved = false;
  /** The round of its last change. */
  stillSince = 0;
  /** Where it last fell asleep, and in which look. */
  sleepPlacement: Placement | null = null;
  sleptAt = 0;
  /** Set while it sleeps. */
  watch: Watch | null = null;
  /** Its index among the polled tracks, or -1. */
  pollSlot = -1;

  constructor(readonly member: Member<Collider>) {}
}

/** One look of one body. */
export interface Visit {
  readonly tracker: MotionTracker;
  /** Counts the looks of all bodies. */
  readonly look: number;
  readonly round: number;
}

/** Sorts the members of a space, or of one of its groups, into those that are awake and those that sleep. */
export class MotionTracker implements PoseWatcher {
  /** The tracks that may be anywhere. */
  readonly awake: Set<Track> = new Set();
  /** By their members' serial numbers. */
  readonly #tracks = new Map<number, Track>();
  readonly #sleepers = new DynamicIndex<Track>();
  /** The sleepers that are not Geometries themselves. */
  readonly #polled: Track[] = [];
  /** A Geometry that outlives the space must not keep it alive. */
  readonly #weakSelf = new WeakRef<PoseWatcher>(this);
  /** The index of the last sleeper that was polled in turn. */
  #pollCursor = 0;
  #looks = 0;
  #round = 0;
  #gameRefreshes = false;

  add(member: Member<Collider>): void {
    const track = new Track(member);
    this.#tracks.set(member.serial, track);
    this.awake.add(track);
  }

  remove(member: Member<Collider>): void {
    const track = this.#tracks.get(member.serial)!;
    this.#wake(track);
    this.awake.delete(track);
    this.#tracks.delete(member.serial);
  }

  poseChanged(serial: number): void {
    const track = this.#tracks.get(serial);
    if (track) this.#wake(track);
  }

  /** Takes note of a member's geometry, which the game has had the space read. */
  refreshed(member: Member<Collider>, geometry: Geometry | null): void {
    const track = this.#tracks.get(member.serial)!;
    if (track.placement?.geometry !== geometry) this.#wake(track);
  }

  /** From here on, a look leaves it to the game's refreshes to find far sprites that start to move. */
  relyOnRefreshes(): void {
    this.#gameRefreshes = true;
  }

  /** Brings `awake` up to date, for a body in this box. */
  look(box: Box, lastVisit: Visit | null): Visit {
    this.#looks++;
    if (lastVisit?.round === this.#round) this.#round++;
    this.#pollSleepers(box);
    for (const track of this.awake) this.#follow(track);
    return { tracker: this, look: this.#looks, round: this.#round };
  }

  sleepersIn(box: Box): Track[] {
    return this.#sleepers.query(box);
  }

  #pollSleepers(box: Box): void {
    const polled = this.#polled;
    if (!this.#gameRefreshes || polled.length <= POLLED_IN_TURN) {
      // A copy, because those that wake leave the list.
      for (const track of polled.slice()) this.#poll(track);
      return;
    }

    for (const track of this.#sleepers.query(grown(box, POLLED_MARGIN))) this.#poll(track);
    for (let i = 0; i < POLLED_IN_TURN && polled.length > 0; i++) {
      this.#pollCursor = (this.#pollCursor + 1) % polled.length;
      this.#poll(polled[this.#pollCursor]);
    }
  }

  #poll(track: Track): void {
    const geometry = checkedGeometryOf(track.member.object);
    if (!geometry || !track.placement!.describes(geometry)) this.#wake(track);
  }

  /** Reads a member that is awake, and puts it to sleep if it has been still for long enough. */
  #follow(track: Track): void {
    const { object } = track.member;
    // Its box may grow with no change to its pose.
    if (asChunked(object)) return;
    const geometry = checkedGeometryOf(object);
    if (!geometry) {
      track.placement = null;
      track.sleepPlacement = null;
      return;
    }

    if (!track.placement?.describes(geometry)) {
      if (track.placement) track.hasMoved = true;
      track.placement = new Placement(geometry);
      track.stillSince = this.#round;
    }

    const rounds = object instanceof Geometry ? ROUNDS_TO_SLEEP.geometry : ROUNDS_TO_SLEEP.owner;
    const stillFor = this.#round - track.stillSince;
    const needed = track.hasMoved ? rounds.moved : rounds.new;
    if (stillFor >= needed) this.#putToSleep(track, track.placement);
  }

  #putToSleep(track: Track, placement: Placement): void {
    this.awake.delete(track);
    this.#sleepers.set(track, placement);
    track.sleepPlacement = placement;
    track.sleptAt = this.#looks;
    track.watch = { watcher: this.#weakSelf, id: track.member.serial };
    placement.geometry[POSE].addWatch(track.watch);
    if (!(track.member.object instanceof Geometry)) this.#startPolling(track);
  }

  #wake(track: Track): void {
    if (!track.watch) return;
    track.placement!.geometry[POSE].removeWatch(track.watch);
    track.watch = null;
    this.#sleepers.delete(track);
    this.awake.add(track);
    if (track.pollSlot >= 0) this.#stopPolling(track);
  }

  #startPolling(track: Track): void {
    track.pollSlot = this.#polled.length;
    this.#polled.push(track);
  }

  /** The last of the list takes its place. */
  #stopPolling(track: Track): void {
    const last = this.#polled.pop()!;
    if (last !== track) {
      this.#polled[track.pollSlot] = last;
      last.pollSlot = track.pollSlot;
    }
    track.pollSlot = -1;
  }
}
