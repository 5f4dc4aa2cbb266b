"""Compares a dataset's lightmaps with those of "afterglow reference", for each type of light.

    compare_dataset.py DATASET REFERENCE_FOLDER LIMIT [TYPE...]

Fails if a type's error is above the limit, or a named type does not occur.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

import numpy
import OpenImageIO

BLOCK = 4


def block_sums(image, covered):
    blocks = len(image) // BLOCK
    return (image[..., :3] * covered).reshape(blocks, BLOCK, blocks, BLOCK, 3).sum((1, 3))


def error(file, reference_file):
    image, reference = (OpenImageIO.ImageBuf(str(path)).get_pixels() for path in (file, reference_file))
    covered = (image[..., 3:] > 0.5) & (reference[..., 3:] > 0.5)
    truth = block_sums(reference, covered)
    return numpy.linalg.norm(block_sums(image, covered) - truth) / numpy.linalg.norm(truth) if truth.any() else None


def main(dataset, references, limit, *types):
    errors = defaultdict(list)
    for entry in json.loads(Path(dataset, "dataset.json").read_text())["images"]:
        lightmap = Path(dataset, entry["lightmap"])
        found = error(lightmap, Path(references, lightmap.name))
        if found is not None:
            errors[json.loads(Path(dataset, entry["lighting"]).read_text())["lights"][0]["type"]].append(found)
    for kind, values in sorted(errors.items()):
        print(f"{kind}: median error {numpy.median(values):.3f} over {len(values)} lightmaps")
    if not errors or not set(types) <= set(errors) or not all(numpy.median(v) <= float(limit) for v in errors.values()):
        sys.exit("The lightmaps do not agree with the reference.")


main(*sys.argv[1:])
