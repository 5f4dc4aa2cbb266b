// How far apart two sets of points are, each given as three numbers a point.
import { Box3, Vector3 } from "three";

/** A unit vector to which no wall is likely to be square. */
const ALONG = new Vector3(0.53, 0.71, 0.46).normalize();

function sorted(values) {
  const points = Array.from({ length: values.length / 3 }, (_, i) => new Vector3().fromArray(values, 3 * i));
  return points.map((point) => ({ point, key: point.dot(ALONG) })).sort((a, b) => a.key - b.key);
}

/** The longest way from a point of the one to the nearest of the other. */
function farthest(from, to) {
  let worst = 0;
  let start = 0;
  for (const { point, key } of from) {
    while (start < to.length && to[start].key < key) {
      start++;
    }
    let best = Infinity;
    for (let step = 0, open = true; open && best > worst; step++) {
      const near = [to[start + step], to[start - 1 - step]].filter((other) => other && Math.abs(other.key - key) < best);
      best = Math.min(best, ...near.map((other) => other.point.distanceTo(point)));
      open = near.length > 0;
    }
    worst = Math.max(worst, best);
  }
  return worst;
}

/** Hausdorff's distance, as a share of the radius of the expected points. */
export function distance(actual, expected) {
  const [ours, theirs] = [sorted(actual), sorted(expected)];
  const radius = new Box3().setFromArray(expected).getSize(new Vector3()).length() / 2;
  return Math.max(farthest(ours, theirs), farthest(theirs, ours)) / radius;
}
