# SPDX-License-Identifier: LGPL-2.1-or-later
"""Screeners and contacts that a test plays itself, and a look at the call log."""

from gi.repository import Gio, GLib

from .bus import variant
from .clients import Telecom
from .process import SOURCE_DIR
from .wait import wait_for

HANG = object()


class _Service:
    """Gives `answer` to every question, or fails if that is None, or never replies if it is HANG.
    `asked` has the argument of each question."""

    def __init__(self, world, interface, answer):
        self.answer = answer
        self.asked = []
        self.bus = world.system.connect()
        self.filters = Telecom(self.bus).proxy("Filters1")
        self._unanswered = []
        xml = (SOURCE_DIR / f"data/dbus/org.offhook.{interface}.xml").read_text()
        self.bus.connection.register_object(
            f"/org/offhook/{interface}", Gio.DBusNodeInfo.new_for_xml(xml).interfaces[0],
            self._on_call, None, None)

    def _on_call(self, connection, sender, path, interface, method, args, invocation):
        self.asked.append(args.unpack()[0])
        self._unanswered.append(invocation)
        if self.answer is not HANG:
            self.reply(self.answer)

    def reply(self, answer):
        """Answers the last question."""
        invocation = self._unanswered.pop()
        if answer is None:
            invocation.return_dbus_error("org.example.Error", f"Cannot handle {self.asked[-1]}")
        else:
            invocation.return_value(GLib.Variant.new_tuple(variant(answer)))

    def wait_asked(self):
        wait_for(lambda: self.asked, "a question")


class Screener(_Service):
    def __init__(self, world, answer):
        super().__init__(world, "Screener1", answer)
        self.name = self.bus.connection.get_unique_name()
        self.filters.AddScreener("")


class Contacts(_Service):
    def __init__(self, world, answer):
        super().__init__(world, "Contacts1", answer)
        self.filters.RegisterContacts()


def wait_entries(telecom, count=1):
    """Waits until the log has this many entries, and returns the newest."""
    __tracebackhide__ = True
    log = telecom.proxy("CallLog1")
    wait_for(lambda: len(log.Query({})) == count, lambda: f"{count} entries in {log.Query({})}")
    return log.Query({})[0]


def explain(telecom, number, **options):
    """The action, filter and rule that this caller would meet."""
    verdict = telecom.proxy("Filters1").Explain(number, options)
    return verdict["action"], verdict["filter"], verdict["rule"]
