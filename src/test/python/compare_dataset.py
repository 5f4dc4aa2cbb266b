"""Compares a dataset's lightmaps with those of "afterglow reference", for each type of light.

    compare_dataset.py DATASET REFERENCE_FOLDER LIMIT [TYPE...]

Fails if a type's error is above the limit, its brightness is off, or a named type does not occur.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy
import OpenImageIO

BLOCK = 4
BRIGHTNESS_TOLERANCE = 0.05


def block_sums(image, covered):
    blocks = len(image) // BLOCK
    return (image[..., :3] * covered).reshape(blocks, BLOCK, blocks, BLOCK, 3).sum((1, 3))


def error_and_brightness(file, reference_file):
    image, reference = (OpenImageIO.ImageBuf(str(path)).get_pixels() for path in (file, reference_file))
    covered = (image[..., 3:] > 0.5) & (reference[..., 3:] > 0.5)
    ours, truth = block_sums(image, covered), block_sums(reference, covered)
    if not truth.any():
        return None
    return numpy.linalg.norm(ours - truth) / numpy.linalg.norm(truth), ours.sum() / truth.sum()


def main(dataset, references, limit, *types):
    errors = defaultdict(list)
    for entry in json.loads(Path(dataset, "dataset.json").read_text())["images"]:
        lightmap = Path(dataset, entry["lightmap"])
        found = error_and_brightness(lightmap, Path(references, lightmap.name))
        if found is not None:
            errors[json.loads(Path(dataset, entry["lighting"]).read_text())["lights"][0]["type"]].append(found)
    agree = bool(errors) and set(types) <= set(errors)
    for kind, values in sorted(errors.items()):
        error, brightness = numpy.median(values, axis=0)
        print(f"{kind}: median error {error:.3f} and brightness {brightness:.3f} over {len(values)} lightmaps")
        agree &= error <= float(limit) and abs(brightness - 1) <= BRIGHTNESS_TOLERANCE
    if not agree:
        sys.exit("The lightmaps do not agree with the reference.")


main(*sys.argv[1:])
