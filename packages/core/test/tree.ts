/** What a conversation's branches should be, in the plainest form. `undefined` is the root. */
export class Tree {
  parents = new Map();
  /** The child of each turn that was active last. */
  followers = new Map();

  get active() {
    const path = [];
    for (let id = this.followers.get(undefined); id; id = this.followers.get(id)) path.push(id);
    return path;
  }

  add(id, replaces) {
    this.parents.set(id, replaces ? this.parents.get(replaces) : this.active.at(-1));
    this.select(id);
  }

  select(id) {
    for (const step of this.pathTo(id)) this.followers.set(this.parents.get(step), step);
  }

  pathTo(id) {
    return id ? [...this.pathTo(this.parents.get(id)), id] : [];
  }

  versionsOf(id) {
    const siblings = [...this.parents.keys()].filter(
      (other) => this.parents.get(other) === this.parents.get(id),
    );
    return siblings.length > 1 ? siblings : undefined;
  }
}
