"""Takes a few frames, in a process of its own: a camera that hangs cannot be let go of."""

import json
import os
import sys
import time
from queue import Empty, SimpleQueue

from devices.camera import CameraSettings, open_camera
from devices.drivers import DeviceError
from devices.health import Health
from devices.pictures import Picture
from kiosk.diagnostics.camera_meter import Light, measure

# A camera's first frames are dark, while it finds its exposure.
_EXPOSURE_SECONDS = 0.8


def film(settings: CameraSettings) -> dict[str, object]:
    news: SimpleQueue[Picture | Health] = SimpleQueue()
    try:
        open_camera(settings).start(news.put, news.put)
    except DeviceError as error:
        return {"fault": str(error)}
    seen: dict[str, object] = {}
    until = None
    while not seen or (seen["dark"] and until and time.monotonic() < until):
        try:
            item = news.get(timeout=_EXPOSURE_SECONDS if seen else None)
        except Empty:
            break
        if not isinstance(item, Health):
            until, found = until or time.monotonic() + _EXPOSURE_SECONDS, measure(item, 0)
            seen = {"fault": "", "dark": found.light is Light.DARK}
            seen |= {"width": found.width, "height": found.height}
        elif not item.ok:
            return {"fault": item.detail}
    return seen


if __name__ == "__main__":
    sys.stdout.write(f"\n{json.dumps(film(CameraSettings(**json.load(sys.stdin))))}\n")
    sys.stdout.flush()
    os._exit(0)  # without waiting for the camera's threads
