"""Operations on the announcements that kiosks show."""

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Date, Id, Name, Paragraph


class Announcement(Stored):
    """A message for all borrowers."""

    title: Name
    text: Paragraph = ""
    #: The first and the last day on which it is shown. None leaves that end open.
    shown_from: Date | None = None
    shown_through: Date | None = None


class SaveAnnouncement(Operation[Announcement], access=Access.LIBRARIAN):
    """Adds or changes an announcement. No two may have the same title."""

    announcement: Announcement


class ListAnnouncements(Listing[Announcement], access=Access.ANYONE, effect=Effect.READS):
    """Lists today's announcements, newest first."""

    #: Includes the past and coming ones. Only staff may ask for them.
    all_dates: bool = False


class RemoveAnnouncement(Operation[None], access=Access.LIBRARIAN):
    """Deletes an announcement."""

    announcement_id: Id
