"""Recognises an eye by the blood vessels of its retina. See docs/retina-method.md."""

from devices.retina.comparison import same_eye, score
from devices.retina.examination import Advice, examine
from devices.retina.gallery import EyeMatch, Gallery
from devices.retina.template import EyeTemplate, EyeTemplateError

__all__ = [
    "Advice",
    "EyeMatch",
    "EyeTemplate",
    "EyeTemplateError",
    "Gallery",
    "examine",
    "same_eye",
    "score",
]
