/** The variables whose null state is followed, their members among them, and the state of them all at one point. */

import type { FlowState } from "../../../binding/control-flow/states";
import type { AnnotatedType } from "../types/annotated-type";
import { NullState } from "../types/null-state";

/** `a.b.c.d.e.f` is followed no further, which also bounds what `node.Next = node` can add. */
const MAX_DEPTH = 5;

/** A member's definition, a tuple element's position, or the syntax that stands for a part. */
export type PlaceKey = object | number;

export class Place {
  /** Its position in a `NullStates`. Most places never leave their initial state, and get none. */
  index = -1;
  members: Map<PlaceKey, Place> | undefined = undefined;

  constructor(
    public type: AnnotatedType,
    /** Its state until something is assigned or learned. */
    public initial: NullState,
    private readonly depth = 0,
  ) {}

  /** Undefined when it lies too deep. */
  member(key: PlaceKey, type: AnnotatedType, initial: NullState): Place | undefined {
    if (this.depth >= MAX_DEPTH) return undefined;
    let place = this.members?.get(key);
    if (!place) (this.members ??= new Map()).set(key, (place = new Place(type, initial, this.depth + 1)));
    place.type = type;
    place.initial = initial;
    return place;
  }
}

const UNSET = -1;

export class NullStates implements FlowState<NullStates> {
  constructor(
    /** Shared by all the states of one body, by index. */
    private readonly places: Place[],
    public isReachable: boolean,
    /** Whether a place that was not set counts as not null, so that joining this state adds only what was set. */
    private readonly isBlank = false,
    private values: number[] = [],
  ) {}

  get(place: Place): NullState {
    if (!this.isReachable) return NullState.NotNull;
    const { index } = place;
    const value = index >= 0 && index < this.values.length ? this.values[index] : UNSET;
    return value !== UNSET ? value : this.isBlank ? NullState.NotNull : place.initial;
  }

  set(place: Place, state: NullState): void {
    if (this.isReachable && this.get(place) !== state) this.record(place, state);
  }

  /** Takes all that was found to be possibly null as not null. */
  forgetNulls(): void {
    for (const place of this.places) this.set(place, NullState.NotNull);
  }

  private record(place: Place, state: NullState): void {
    if (place.index < 0) {
      place.index = this.places.length;
      this.places.push(place);
    }
    while (this.values.length < place.index) this.values.push(UNSET);
    this.values[place.index] = state;
  }

  clone(): NullStates {
    return new NullStates(this.places, this.isReachable, this.isBlank, this.values.slice());
  }

  join(other: NullStates): boolean {
    if (!other.isReachable) return false;
    if (!this.isReachable) {
      this.isReachable = true;
      this.values = other.values.slice();
      return true;
    }
    let hasChanged = false;
    for (let index = Math.max(this.values.length, other.values.length) - 1; index >= 0; index--) {
      const place = this.places[index];
      const state = other.get(place);
      if (state <= this.get(place)) continue;
      this.record(place, state);
      hasChanged = true;
    }
    return hasChanged;
  }

  meet(other: NullStates): void {
    if (!other.isReachable) this.isReachable = false;
    if (!this.isReachable) return;
    for (const place of this.places) if (other.get(place) < this.get(place)) this.record(place, other.get(place));
  }
}
