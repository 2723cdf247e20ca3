"""What can go wrong between one capture of an eye and the next."""

import cv2
import numpy as np


def moved(picture, turn=0.0, shift=(0.0, 0.0), scale=1.0, fixed_edge=False):
    """`shift` is a share of the height. With `fixed_edge` the eye moves behind the same field."""
    height, width = picture.shape[:2]
    pose = cv2.getRotationMatrix2D((width / 2, height / 2), turn, scale)
    pose[:, 2] += np.multiply(shift, height)
    result = cv2.warpAffine(picture, pose, (width, height))
    if fixed_edge:
        field = cv2.compare(cv2.extractChannel(picture, 2), 15, cv2.CMP_GT)
        return cv2.bitwise_and(result, result, mask=field)
    return result


def lit(picture, gain):
    return cv2.convertScaleAbs(picture, alpha=gain)


def blurred(picture, share):
    """By a Gaussian whose sigma is this share of the height."""
    return cv2.GaussianBlur(picture, (0, 0), share * picture.shape[0])


def noisy(picture, sigma):
    noise = np.random.default_rng(0).standard_normal(picture.shape, np.float32)
    return (picture + sigma * noise).clip(0, 255).astype(np.uint8)


def resized(picture, scale):
    return cv2.resize(picture, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)


def as_jpeg(picture, quality):
    _, data = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, quality])
    return cv2.imdecode(data, cv2.IMREAD_COLOR)


def grey(picture):
    return cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY)


def dusty(picture, specks=150, hairs=15, depth=0.7, tint=(1, 1, 1), seed=0):
    """Specks and hairs on the lens: in the same places on every picture of this size."""
    chance = np.random.default_rng(seed)
    height, width = picture.shape[:2]
    dirt = np.zeros((height, width), np.uint8)

    def somewhere():
        return (width / 2, height / 2) + chance.uniform(-0.42, 0.42, 2) * height

    for _ in range(specks):
        radius = round(chance.uniform(0.002, 0.012) * height)
        cv2.circle(dirt, somewhere().astype(int).tolist(), radius, 255, -1, cv2.LINE_AA)
    for _ in range(hairs):
        ways = chance.uniform(0, 2 * np.pi) + chance.normal(0, 0.15, 30).cumsum()
        line = somewhere() + (np.c_[np.cos(ways), np.sin(ways)] * height / 100).cumsum(axis=0)
        thickness = max(1, round(chance.uniform(0.001, 0.005) * height))
        cv2.polylines(dirt, [line.astype(np.int32)], False, 255, thickness, cv2.LINE_AA)
    dirt = cv2.GaussianBlur(dirt, (0, 0), height / 1000)
    passed = [cv2.convertScaleAbs(dirt, alpha=-depth * share, beta=255) for share in tint]
    return cv2.multiply(picture, cv2.merge(passed), scale=1 / 255)
