"""Works the screens with arrows, Enter and Escape, and shows where with a ring."""

from enum import StrEnum, auto

from PySide6.QtWidgets import QWidget

from kiosk.borrower.visit.browsing import Tab
from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.scene import Scene
from kiosk.ui.focus import Control, FocusRing, controls
from kiosk.ui.widgets.buttons import KeyButton, TouchButton
from kiosk.ui.widgets.rows import LineList


class NavigationKey(StrEnum):
    """The keys that move the focus ring, or press what it is on."""

    UP = auto()
    DOWN = auto()
    LEFT = auto()
    RIGHT = auto()
    ENTER = auto()
    ESCAPE = auto()


class KeyNavigator(FocusRing):
    """Moves the focus ring. It shows from the first arrow until a touch or the visit's end.

    Left and right go through every control in turn. Up and down go to what lies that way, and
    through the lines of a list.
    """

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._scene: Scene | None = None
        self._place: tuple[object, ...] = ()
        self._name, self._view = "", View()
        # The control that was on the page before an overlay covered it.
        self._covered = ""
        #: A key has been pressed on this page.
        self._steered = False
        self._listed: tuple[Tab | None, bool] = None, False

    def follow(self, scene: Scene, view: View) -> None:
        """Puts the ring in its place after a view has been drawn."""
        before, self._scene, self._view = self._view, scene, view
        place, was = (type(scene.page), type(scene.overlay), view.pin_step), self._place
        self._place = place
        if view.visit != before.visit and view.preferences == View().preferences:
            self.put_away()
        at_keypad = _is_at_keypad(view)
        if self.target is None and not (at_keypad and not _is_at_keypad(before)):
            return
        name, has_list = self._name, self._named("list") is not None
        if place != was:
            uncovered = place[0] is was[0] and scene.overlay is None and was[1] is not type(None)
            name = self._covered if uncovered and not at_keypad else ""
            self._covered = self._name if was[1] is type(None) else self._covered
        elif at_keypad and (view.pin_length, view.turn) != (before.pin_length, before.turn):
            name = ""
        elif name in list(Tab) and (_listed(view), has_list) != self._listed and has_list:
            name = "list"
        elif not self._steered and scene.page and self._named(scene.page.starts_at):
            name = ""  # it may have come after the page did
        self._listed, self._steered = (_listed(view), has_list), self._steered and place == was
        self._go_to(self._named(name) or self._first(), keep_line=place == was)

    def steer(self, key: NavigationKey) -> None:
        target, scene, self._steered = self.target, self._scene, True
        if scene is None:
            return
        if key is NavigationKey.ESCAPE:
            page = scene.overlay or scene.page
            ways = (self._named(name) for name in (page.ways_out if page else ()))
            if isinstance(way := next(filter(None, ways), None), TouchButton):
                self.press(way)
        elif target is None:
            if key is not NavigationKey.ENTER:
                self._go_to(self._first())
                if _is_at_keypad(self._view):  # a listener is told to count from the middle
                    self.steer(key)
        elif key is NavigationKey.ENTER:
            self.press()
        elif key in (NavigationKey.UP, NavigationKey.DOWN):
            self._go_up_or_down(target, 1 if key is NavigationKey.DOWN else -1)
        else:
            # A keypad is not mirrored, so the arrow follows whatever the ring is on.
            self._step(target, 1 if (key is NavigationKey.RIGHT) != target.isRightToLeft() else -1)

    def move_to(self, target: Control | None, line: int | None = None) -> None:
        self._name = _name(target) if target else ""
        super().move_to(target, line)

    def is_secret(self, button: TouchButton) -> bool:
        """A borrower who listens cannot tell who is watching the ring spell out their PIN."""
        return _is_at_keypad(self._view) and button.objectName().isdigit()

    def _controls(self) -> list[Control]:
        scene = self._scene
        if scene is None or scene.page is None:
            return []
        if scene.overlay:
            return controls(scene.overlay)
        # A keyboard comes last, or what it finds would be forty presses away.
        own = sorted(controls(scene.page), key=lambda each: isinstance(each, KeyButton))
        return own + controls(scene.footer)

    def _named(self, name: str) -> Control | None:
        return next((each for each in self._controls() if name and _name(each) == name), None)

    def _first(self) -> Control | None:
        page = self._scene and (self._scene.overlay or self._scene.page)
        return self._named(page.starts_at if page else "") or next(iter(self._controls()), None)

    def _step(self, target: Control, way: int) -> None:
        every = self._controls()
        self._go_to(every[(every.index(target) + way) % len(every)])

    def _go_up_or_down(self, target: Control, way: int) -> None:
        if isinstance(target, LineList) and 0 <= (target.current or 0) + way < len(target.lines):
            target.focus_on((target.current or 0) + way)
            return
        here = self.box_of(target)

        def distance(control: Control) -> tuple[int, int]:
            box = self.box_of(control)
            along = box.top() - here.bottom() if way > 0 else here.top() - box.bottom()
            return along, abs(box.center().x() - here.center().x())

        beyond = [
            each
            for each in self._controls()
            if distance(each)[0] > -4
            and min(self.box_of(each).right(), here.right())
            > max(self.box_of(each).left(), here.left())
        ]
        if beyond:
            self._go_to(min(beyond, key=lambda each: (distance(each)[0] // 8, distance(each)[1])))
        else:
            self._step(target, way)

    def _go_to(self, target: Control | None, *, keep_line: bool = False) -> None:
        has_line = keep_line and isinstance(target, LineList) and target.current is not None
        self.move_to(target, None if has_line else 0)


def _name(control: Control) -> str:
    return "list" if isinstance(control, LineList) else control.objectName()


def _is_at_keypad(view: View) -> bool:
    """Says whether the PIN pad is being used with speech."""
    covered = view.seconds_left or view.choosing_aids
    return view.screen is Screen.PIN and view.preferences.spoken and not covered


def _listed(view: View) -> Tab | None:
    return view.account.tab if view.account else None
