"""Takes a few frames for `doctor`. It is run as a process, which can be killed if it hangs."""

import json
import os
import sys
import time
from queue import Empty, SimpleQueue

from devices.camera import CameraSettings, open_camera
from devices.camera.kind import CAMERA
from devices.camera.meter import Light, measure
from devices.drivers import DeviceError
from devices.health import Health
from devices.pictures import Picture

# A camera's first frames are dark, while it finds its exposure.
_EXPOSURE_SECONDS = 0.8


def take_frames(settings: CameraSettings) -> dict[str, object]:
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
    given = json.load(sys.stdin)
    sys.stdout.write(f"\n{json.dumps(take_frames(CAMERA.model_for(given)(**given)))}\n")
    sys.stdout.flush()
    os._exit(0)  # without waiting for the camera's threads
