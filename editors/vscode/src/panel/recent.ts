/** How much a `Recent` keeps: a number of entries, and the length of their JSON in all. */
export interface Capacity {
  entries: number;
  characters: number;
}

/** A map that forgets the entries written longest ago. It always keeps the last one. */
export class Recent<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; characters: number }>();
  private characters = 0;

  constructor(private readonly capacity: Capacity) {}

  get(key: Key): Value | undefined {
    return this.entries.get(key)?.value;
  }

  set(key: Key, value: Value): void {
    this.delete(key);
    const characters = JSON.stringify(value).length;
    this.entries.set(key, { value, characters });
    this.characters += characters;
    for (const oldest of this.entries.keys()) {
      if (oldest === key || this.fits()) break;
      this.delete(oldest);
    }
  }

  delete(key: Key): void {
    this.characters -= this.entries.get(key)?.characters ?? 0;
    this.entries.delete(key);
  }

  /** Oldest first. */
  values(): Value[] {
    return Array.from(this.entries.values(), (entry) => entry.value);
  }

  private fits(): boolean {
    return (
      this.entries.size <= this.capacity.entries && this.characters <= this.capacity.characters
    );
  }
}
