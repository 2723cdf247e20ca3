"""Recognises an eye by the blood vessels of its retina. See docs/retina-method.md."""

from devices.retina.comparison import same_eye, score
from devices.retina.examination import Advice, examine
from devices.retina.gallery import Gallery, Match
from devices.retina.template import Template, TemplateError

__all__ = [
    "Advice",
    "Gallery",
    "Match",
    "Template",
    "TemplateError",
    "examine",
    "same_eye",
    "score",
]
