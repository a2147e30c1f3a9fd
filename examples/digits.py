"""A softmax classifier for 8x8 images. It holds two slips, which `npm run demo` finds."""

import numpy as np

CLASSES = 10


def flatten(images):
    rows = images.reshape(len(images), -1)
    rows /= 255
    return rows


def softmax(logits):
    shifted = np.exp(logits - logits.max(axis=1, keepdims=True))
    totals = shifted.sum(axis=1)
    return shifted / totals


rng = np.random.default_rng(0)
images = rng.integers(0, 256, size=(32, 8, 8), dtype=np.uint8)
weights = rng.normal(size=(64, CLASSES))
bias = np.zeros(CLASSES)

# The pixels are still uint8, so they cannot hold the result of a division.
features = flatten(images)

# `totals` lost its second axis, so it no longer lines up with the rows.
noise = rng.random((32, 64))
probabilities = softmax(noise @ weights + bias)
