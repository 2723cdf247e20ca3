"""Announcements, and the dates on which they are shown."""

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Date, Id, Name, Paragraph


class Announcement(Stored):
    title: Name
    text: Paragraph = ""
    shown_from: Date | None = None
    shown_through: Date | None = None


class SaveAnnouncement(Operation[Announcement], access=Access.LIBRARIAN):
    announcement: Announcement


class ListAnnouncements(Listing[Announcement], access=Access.ANYONE, effect=Effect.READS):
    """Today's, newest first. Staff may ask for the past and coming ones too."""

    all_dates: bool = False


class RemoveAnnouncement(Operation[None], access=Access.LIBRARIAN):
    announcement_id: Id
