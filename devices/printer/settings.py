"""The `printer` section of the settings."""

from pydantic import BaseModel, ConfigDict


class PrinterSettings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)
