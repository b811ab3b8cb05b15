/** The groups by which a project's options choose among the compiler's warnings. */

/** A project hears the warnings up to its level. From 5 on, a level is the wave that came with that release of .NET. */
// prettier-ignore
const BY_LEVEL = new Map([
  [2, [108, 114, 162, 164, 251, 252, 253, 278, 279, 280, 435, 436, 437, 440, 458, 464, 469, 472, 473, 618, 652, 728, 1062, 1064,
    1571, 1572, 1587, 1668, 1701, 1710, 1711, 1734, 1735, 1927, 1974, 2008, 3019, 3021, 7022, 8018, 8021]],
  [3, [67, 105, 168, 169, 219, 282, 414, 419, 642, 659, 660, 661, 665, 675, 693, 811, 1700, 1702, 1717, 1718, 1981, 8029, 8321, 8851]],
  [4, [28, 78, 109, 402, 628, 649, 1573, 1591, 1712, 7035]],
  [5, [7023, 8073, 8848, 8880, 8881, 8882, 8883, 8884, 8885, 8886, 8887, 8892, 8897, 8898, 9016, 9017]],
  [6, [8826]],
  [7, [8981]],
  [8, [9123, 9125]],
  [9, [9270]],
  [10, [9265]],
]);

const LEVELS = new Map([...BY_LEVEL].flatMap(([level, numbers]) => numbers.map((number) => [number, level] as const)));

/** What the word `nullable` stands for in a list of codes. */
// prettier-ignore
const ABOUT_NULL = new Set([
  8597, 8600, 8601, 8602, 8603, 8604, 8605, 8607, 8608, 8609, 8610, 8611, 8612, 8613, 8614, 8615, 8616, 8617, 8618, 8619, 8620, 8621,
  8622, 8624, 8625, 8629, 8631, 8633, 8634, 8643, 8644, 8645, 8655, 8667, 8670, 8714, 8762, 8763, 8764, 8765, 8766, 8767, 8768, 8769,
  8770, 8774, 8775, 8776, 8777, 8819, 8824, 8825, 8847, 9158, 9159, 9264,
]);

export interface WarningGroups {
  /** The least `warningLevel` at which it is reported. 1 when absent. */
  readonly level?: number;
  readonly isAboutNull?: boolean;
}

export function groupsOf(number: number): WarningGroups {
  return { level: LEVELS.get(number), isAboutNull: ABOUT_NULL.has(number) };
}
