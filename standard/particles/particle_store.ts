/** What is stored of a particle, as it was born. Its state at any age follows from that, so an update touches none. */
export const X = 0, Y = 1, SPEED_X = 2, SPEED_Y = 3, ROTATION = 4, SPIN = 5, SCALE = 6, INVERSE_LIFE = 7, FIELDS = 8;

/** Particles in the order of their birth, from `first` up to `end`. Dead ones stay until room is needed. */
export class ParticleStore {
  births: Float64Array = new Float64Array(64);
  fields: Float32Array = new Float32Array(64 * FIELDS);
  first = 0;
  end = 0;

  isAlive(index: number, time: number): boolean {
    return (time - this.births[index]) * this.fields[index * FIELDS + INVERSE_LIFE] < 1;
  }

  /** Appends a particle for the caller to fill in, and returns the index of its first field. */
  add(birth: number, time: number): number {
    if (this.end === this.births.length) this.#makeRoom(time);
    this.births[this.end] = birth;
    return this.end++ * FIELDS;
  }

  /** Drops the dead from the front. */
  expire(time: number): void {
    while (this.first < this.end && !this.isAlive(this.first, time)) this.first++;
  }

  count(time: number): number {
    let count = 0;
    for (let i = this.first; i < this.end; i++) if (this.isAlive(i, time)) count++;
    return count;
  }

  /** Moves the living to the front, of larger arrays if they would fill more than half. */
  #makeRoom(time: number): void {
    const grow = this.count(time) * 2 > this.births.length;
    const births = grow ? new Float64Array(this.births.length * 2) : this.births,
      fields = grow ? new Float32Array(births.length * FIELDS) : this.fields;
    let kept = 0;
    for (let i = this.first; i < this.end; i++) {
      if (!this.isAlive(i, time)) continue;
      births[kept] = this.births[i];
      for (let k = 0; k < FIELDS; k++) fields[kept * FIELDS + k] = this.fields[i * FIELDS + k];
      kept++;
    }
    Object.assign(this, { births, fields, first: 0, end: kept });
  }
}
