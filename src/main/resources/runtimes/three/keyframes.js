// Finds how much each keyframe's links count, from the clips that are playing.
import { MathUtils } from "three";

/** @import { AnimationClip, AnimationMixer } from "three" */
/** @import { Manifest } from "./package.js" */

/**
 * @typedef {object} Play
 * @property {AnimationClip | string} clip a baked one, or its name
 * @property {number} time seconds into it
 * @property {number} [weight] only its share of all weights counts
 */
/** @typedef {number | AnimationMixer | Play[]} Playing a number is seconds into the first baked clip */

/**
 * The baked clips, in the order of their keyframes.
 * @param {Manifest | undefined} manifest
 */
export function clipEntries(manifest) {
  const animation = manifest?.animation;
  return animation ? (Array.isArray(animation.clips) ? animation.clips : [{ ...animation, keyframes: manifest.transfer?.keyframes }]) : [];
}

/**
 * Two keyframes count for each clip that plays, and all weights add up to one. If none plays, the first keyframe stands in.
 * @param {Manifest} manifest
 * @param {AnimationClip[]} baked
 * @param {Playing} playing
 */
export function keyframeWeights(manifest, baked, playing) {
  const entries = clipEntries(manifest);
  const plays = entries.length > 0 ? playsOf(playing, baked).filter(({ weight = 1 }) => weight > 0) : [];
  const total = plays.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const weights = new Float64Array(manifest.transfer.keyframes);
  weights[0] = total > 0 ? 0 : 1;
  for (const { clip, time, weight = 1 } of plays) {
    const number = entries.findIndex((entry, i) => clip === baked[i] || clip === entry.clip);
    if (number < 0 || !Number.isFinite(time + weight)) {
      const name = typeof clip === "string" ? clip : clip?.name;
      const names = entries.map((entry) => entry.clip).join(", ");
      throw new Error(`The clip ${name} cannot be lit at the time ${time}. Give a number of seconds, and one of the baked clips: ${names}.`);
    }
    const { duration, keyframes } = entries[number];
    const first = entries.slice(0, number).reduce((sum, entry) => sum + entry.keyframes, 0);
    const position = first + (duration > 0 ? MathUtils.clamp(time / duration, 0, 1) * (keyframes - 1) : 0);
    weights[Math.floor(position)] += (weight / total) * (1 - (position % 1));
    weights[Math.ceil(position)] += (weight / total) * (position % 1);
  }
  return weights;
}

/** @type {(playing: Playing, baked: AnimationClip[]) => Play[]} */
function playsOf(playing, baked) {
  if (Array.isArray(playing)) {
    return playing;
  }
  if (typeof playing !== "object" || playing === null) {
    return [{ clip: baked[0], time: Number(playing) }];
  }
  return baked.flatMap((clip) => {
    const action = playing.existingAction(clip);
    return action?.isScheduled() && action.enabled ? [{ clip, time: action.time, weight: action.getEffectiveWeight() }] : [];
  });
}
