# SPDX-License-Identifier: LGPL-2.1-or-later
"""python-dbusmock template for offhook-bridge: org.offhook.InCall1 on the session bus.

The parameter "service" is the bus name of the in-call service under test, which is bound at the
first call. It can answer, hold, resume, hang up, mute and use the speaker. Every other method
succeeds and does nothing. The far end is the interface org.offhook.Mock.
"""

import sys
from pathlib import Path
from typing import Any, Callable

import dbus
from gi.repository import GLib

sys.path.insert(0, str(Path(__file__).parent))
import offhook_shared as shared  # noqa: E402

BUS_NAME = "org.offhook.InCall1"
MAIN_OBJ = "/org/offhook/InCall1"
MAIN_IFACE = "org.offhook.InCall1"
SYSTEM_BUS = False

UNBIND_DELAY_MS = 2000


def _tell(mock: Any, method: str, signature: str, *arguments: Any) -> None:
    if mock.bound:
        mock.connection.call_async(mock.service, "/org/offhook/InCallService1",
                                   "org.offhook.InCallService1", method, signature, arguments,
                                   None, None)


def _announce(mock: Any, name: str, signature: str, argument: Any) -> None:
    _tell(mock, name, signature, argument)
    mock.EmitSignal(MAIN_IFACE, name, signature, [argument])


def _find(mock: Any, uuid: str) -> shared.Properties:
    if uuid not in mock.in_calls:
        raise shared.error("NotFound", "There is no such call")
    return mock.in_calls[uuid]


def _unbind(mock: Any) -> bool:
    _tell(mock, "Unbind", "")
    mock.bound = False
    mock.linger = None
    return False


def _end(mock: Any, uuid: str, by_user: bool) -> None:
    ChangeCall(mock, uuid, shared.end(_find(mock, uuid), by_user))
    del mock.in_calls[uuid]
    _announce(mock, "CallRemoved", "s", uuid)
    if not mock.in_calls:
        _set_state(mock, Muted=False, Speaker=False)
        mock.linger = GLib.timeout_add(UNBIND_DELAY_MS, _unbind, mock)


def _set_state(mock: Any, **changes: bool) -> None:
    if {**mock.state, **changes} != mock.state:
        mock.state.update(changes)
        _tell(mock, "StateChanged", "a{sv}", mock.state)


def _mover(states: tuple[str, ...], state: str) -> Callable[..., None]:
    return lambda mock, uuid, *_: ChangeCall(
        mock, uuid, shared.move(_find(mock, uuid), states, state))


def load(mock: Any, parameters: shared.Properties) -> None:
    mock.service = parameters.get("service")
    mock.in_calls = {}
    mock.state = {"Muted": False, "Speaker": False, "CanAddCall": True}
    mock.bound = False
    mock.linger = None
    shared.implement(mock, MAIN_IFACE, {"Active": dbus.Boolean(True)}, {
        **{name: _mover(*move) for name, move in shared.MOVES.items()},
        "Hangup": lambda _, uuid, options: _end(mock, uuid, by_user=True),
        "DeclineWithText": lambda _, uuid, text: _end(mock, uuid, by_user=True),
        "SetMuted": lambda _, muted: _set_state(mock, Muted=bool(muted)),
        "SetSpeaker": lambda _, speaker: _set_state(mock, Speaker=bool(speaker)),
    })


@dbus.service.method(shared.MOCK_IFACE, in_signature="sa{sv}", out_signature="s")
def Ring(mock: Any, number: str, properties: shared.Properties) -> str:
    """Adds an incoming call, and returns its Uuid. `properties` override the call's."""
    call = {**shared.new_call(number, "incoming"), "ContactName": "", "Provider": False,
            "Parent": "", "Members": shared.strings([]), **properties}
    del call["Id"]
    mock.in_calls[call["Uuid"]] = call
    if mock.linger is not None:
        GLib.source_remove(mock.linger)
        mock.linger = None

    _announce(mock, "CallAdded", "a{sv}", call)
    if mock.service and not mock.bound:
        mock.bound = True
        _tell(mock, "Bind", "aa{sv}a{sv}", list(mock.in_calls.values()), mock.state)
    return call["Uuid"]


@dbus.service.method(shared.MOCK_IFACE, in_signature="sa{sv}")
def ChangeCall(mock: Any, uuid: str, properties: shared.Properties) -> None:
    _find(mock, uuid).update(properties)
    _announce(mock, "CallChanged", "a{sv}", _find(mock, uuid))


@dbus.service.method(shared.MOCK_IFACE, in_signature="s")
def EndCall(mock: Any, uuid: str) -> None:
    """The other party hangs up."""
    _end(mock, uuid, by_user=False)
