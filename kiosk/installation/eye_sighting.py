"""Defines what the visit asks of the eye scanner, and what it hears back."""

from dataclasses import dataclass, field

from circulation.refusals import Code


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    """Marks words for Qt Linguist, which looks for this name, in a package that knows no Qt."""
    return text


#: What a member agrees to. It is kept with their enrolment, word for word.
CONSENT = (
    QT_TRANSLATE_NOOP(
        "Consent",
        "The library will keep a pattern made from the blood vessels in your eye. "
        "It keeps no picture.",
    ),
    QT_TRANSLATE_NOOP(
        "Consent",
        "The pattern is encrypted, is copied to the library’s kiosks, "
        "and is used only to sign you in.",
    ),
    QT_TRANSLATE_NOOP("Consent", "This is your choice. Your card and PIN will always work."),
    QT_TRANSLATE_NOOP("Consent", "You can erase the pattern at any time, here or at the desk."),
)


@dataclass(frozen=True, eq=False)
class EyeRequest:
    """One request to recognise or enrol an eye. A sighting for an earlier one is dropped."""

    #: None to sign someone in.
    enrol_member: int | None = None


@dataclass(frozen=True)
class EyeSighting:
    """The result of one capture. With nothing set, it is the first of two that enrol an eye."""

    refusal: Code | None = None
    #: Why a capture was too poor to use.
    advice: str = ""
    #: The enrolled eye that was recognised.
    eye: int | None = None
    #: For an enrolment: the templates of two captures that match.
    templates: tuple[str, ...] = field(default=(), repr=False)
