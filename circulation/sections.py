"""What the sections of the settings file have in common."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict


def _one_line(text: str) -> str:
    if any(character < " " for character in text):
        raise ValueError("should be one line of text")
    return text


OneLine = Annotated[str, AfterValidator(_one_line)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)
