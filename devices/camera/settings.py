"""The settings of one camera. The barcode camera and the eye scanner each have their own."""

from typing import Annotated

from pydantic import AfterValidator, ConfigDict, Field

from devices.drivers import DeviceSettings, Drivers

DRIVERS = Drivers(
    "camera",
    off="devices.camera.base:Camera",
    opencv="devices.camera.opencv:OpenCVCamera",
    simulated="devices.camera.simulated:SimulatedCamera",
)


class CameraSettings(DeviceSettings):
    """How a camera is attached."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="off", description="The camera's driver: off, opencv or simulated."
    )
    device: str = Field(
        default="0",
        min_length=1,
        max_length=1024,
        pattern=r"^[^\x00]*$",
        description="The camera's number, its path such as /dev/video0, or a video file's path.",
    )
    width: int = Field(
        default=1280, ge=160, le=4096, description="The width to ask the camera for, in pixels."
    )
    height: int = Field(
        default=720, ge=120, le=4096, description="The height to ask the camera for, in pixels."
    )
