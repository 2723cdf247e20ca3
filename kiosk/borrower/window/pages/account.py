"""A member's own account."""

from dataclasses import replace

from circulation.operations.self_service import Overview
from kiosk.borrower.visit.browsing import AccountState, Tab
from kiosk.borrower.visit.results import Result, Task
from kiosk.borrower.visit.view import Action, Feature, View
from kiosk.borrower.window.pages.page import KioskPage, ListCard
from kiosk.borrower.window.words.account import AccountLines, has_other_ways
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage, dotted
from kiosk.ui.theme import LESSER, Type
from kiosk.ui.widgets.buttons import Weight
from kiosk.ui.widgets.messages import MessageSlot
from kiosk.ui.widgets.surfaces import STRETCH, column, fix_height, grid, pane, row, shared

_ICONS = Icon.BOOK, Icon.BOOKMARK, Icon.COIN, Icon.CLOCK, Icon.BULB, Icon.LOCK


class AccountPage(KioskPage):
    """The page of a member's own account, with a tab for each part."""

    ways_out = Action.BORROW, Action.FINISH

    def build(self) -> None:
        theme = self.theme
        self._lines = AccountLines(self.messages, self.branding.zone)
        self._heading, self._about = self.heading(), self.lead(style=Type.BODY)
        self._slot = MessageSlot(theme, self._heading, self._about)
        self._listed = ListCard(self, self.tr("My account"))
        compact = theme.low or theme.portrait
        self._tabs = {
            tab: self.tab(tab, "", icon, 0 if compact else LESSER)
            for tab, icon in zip(Tab, _ICONS, strict=True)
        }
        self._sort = self.lesser(Action.SORT, self.tr("Sort by author"), Icon.SORT)
        renew = self.button(Action.RENEW_ALL, self.tr("Renew all"), Weight.MAIN, Icon.RENEW, LESSER)
        find = self.lesser(Action.FIND, self.tr("Find a book"), Icon.SEARCH)
        suggest = self.lesser(Action.SUGGEST, self.tr("Suggest a purchase"), Icon.BULB)
        tools = row(theme, (self._sort, 1), (renew, 1), (find, 1), (suggest, 1), gap=16)
        scanning = shared(
            theme,
            self.lesser(Action.BORROW, self.tr("Borrow")),
            self.lesser(Action.RETURN, self.tr("Return")),
        )
        finish = self.finish_button(height=LESSER)
        across = 3 if theme.portrait else len(Tab) if theme.low else 1
        for tab in self._tabs.values():
            tab.at_start = across < len(Tab)
        tabs = grid(theme, self._tabs.values(), across, gap=10, even=theme.portrait)

        if theme.portrait:
            leaving = row(theme, (scanning, 2), (finish, 1), gap=16)
            lower = column(theme, tabs, (self._listed, 1), tools, leaving, gap=16)
        elif theme.low:
            actions = pane(column(theme, tools, STRETCH, scanning, finish, gap=16))
            lower = column(
                theme, tabs, (row(theme, (self._listed, 8), (actions, 5), gap=20), 1), gap=12
            )
        else:
            fix_height(theme, self._slot, 140 + 30 * theme.large)
            side = pane(column(theme, tabs, STRETCH, scanning, finish, gap=16))
            main = pane(column(theme, self._slot, (self._listed, 1), tools, gap=16))
            self.setLayout(row(theme, (side, 3 + theme.large), (main, 8), gap=32))
            return
        if theme.low:
            self._slot.setMaximumHeight(theme.px(300))
            self.setLayout(self.halves(column(theme, STRETCH, (self._slot, 100)), lower))
        else:
            fix_height(theme, self._slot, 240)
            self.setLayout(column(theme, self._slot, (lower, 1), gap=16))

    def draw(self, view: View) -> None:
        account = view.account or AccountState()
        overview, tab, features = account.overview, account.tab, view.features
        has_settings = features & {Feature.CHANGE_PIN, Feature.KEEP_HISTORY} or has_other_ways(view)
        for each, choice in self._tabs.items():
            choice.say(self._name(each, overview))
            choice.set_on(each is tab)
        self.offer(Tab.HISTORY, Feature.HISTORY in features)
        self.offer(Tab.SUGGESTIONS, Feature.SUGGEST in features)
        self.offer(Tab.SETTINGS, bool(has_settings))
        loans = len(overview.loans) if overview and tab is Tab.LOANS else 0
        self._sort.say(
            self.tr("Sort by due date") if account.by_author else self.tr("Sort by author")
        )
        self.offer(Action.SORT, loans > 1)
        renews = bool(features & {Feature.RENEW, Feature.RENEW_TOGETHER})
        self.offer(Action.RENEW_ALL, loans > 0 and renews)
        self.offer(Action.FIND, tab is Tab.HOLDS and Feature.FIND in features)
        self.offer(Action.SUGGEST, tab is Tab.SUGGESTIONS and Feature.SUGGEST in features)
        self.offer(Action.BORROW, view.lends)
        self.offer(Action.RETURN, Feature.RETURN in features)

        self._heading.say(self._name(tab, None))
        self._about.say(self._about_tab(view, account, overview) if overview else "")
        self._slot.say(self._message(view))
        if overview:
            lines = self._lines.lines(view, account, overview)
            self._listed.list(lines, self._if_empty(view, account), (tab, account.by_author))
        else:
            self._lines.forget()
            self._listed.list([], self.tr("One moment…"))

    def _message(self, view: View) -> ScreenMessage | None:
        message, latest = self.messages.latest(view), view.latest
        if message and isinstance(latest, Result) and latest.task is Task.RENEW:
            return replace(message, statement=f"{message.verdict} · {message.statement}")
        return message

    def _name(self, tab: Tab, overview: Overview | None) -> str:
        name = {
            Tab.LOANS: self.tr("My loans"),
            Tab.HOLDS: self.tr("My holds"),
            Tab.FINES: self.tr("Fines"),
            Tab.HISTORY: self.tr("History"),
            Tab.SUGGESTIONS: self.tr("Suggestions"),
            Tab.SETTINGS: self.tr("PIN and privacy"),
        }[tab]
        if overview is None:
            return name
        counts = {Tab.LOANS: overview.loans, Tab.HOLDS: overview.holds, Tab.FINES: overview.charges}
        return f"{name} ({len(counts[tab])})" if counts.get(tab) else name

    def _about_tab(self, view: View, account: AccountState, overview: Overview) -> str:
        formats = self.messages.formats
        late = sum(loan.overdue for loan in overview.loans)
        ready = sum(hold.ready for hold in overview.holds)
        collect = self.tr("%n hold(s) ready to collect", "", ready) if ready else ""
        match account.tab:
            case Tab.LOANS:
                count = len(overview.loans)
                return dotted(
                    self.tr("%n book(s) on loan", "", count) if count else "",
                    self.tr("%n overdue", "", late) if late else "",
                    collect,
                    self.tr("Offline, so it may be out of date") if view.offline else "",
                )
            case Tab.HOLDS:
                return collect
            case Tab.FINES if overview.owed:
                owed = formats.money(overview.owed, overview.currency)
                return self.tr("You owe {} in all. You can pay at the desk.").format(owed)
            case Tab.HISTORY:
                return self._lines.about_history(overview)
            case Tab.SUGGESTIONS:
                return self.tr("Books that you have asked the library to buy")
            case Tab.SETTINGS if overview.expires and not overview.expired:
                return self.tr("Your membership runs through {}.").format(
                    formats.date(overview.expires)
                )
        return ""

    def _if_empty(self, view: View, account: AccountState) -> str:
        paged = account.paged
        if paged and paged.wanted:
            return self.tr("One moment…")
        if paged and paged.refusal:
            return " ".join(self.messages.reasons.explain(paged.refusal, Task.HOLD))
        return {
            Tab.LOANS: self.tr("You have nothing on loan."),
            Tab.HOLDS: self.tr("You have no holds. Find a book that is out, and you can place one.")
            if Feature.FIND in view.features
            else self.tr("You have no holds."),
            Tab.FINES: self.tr("There are no fines to show."),
            Tab.HISTORY: self.tr("There are no past loans to show."),
            Tab.SUGGESTIONS: self.tr("You have not suggested anything yet."),
            Tab.SETTINGS: self.tr("Please ask at the desk."),
        }[account.tab]
