# SPDX-License-Identifier: LGPL-2.1-or-later
"""python-dbusmock template for offhookd: org.offhook.Telecom1 on the system bus.

It has one ready line, "modem". Calls can be dialed, answered, held, resumed and hung up. Every
other method succeeds and does nothing. The far end is the interface org.offhook.Mock.
"""

import itertools
import sys
from pathlib import Path
from typing import Any, Callable

import dbus
from dbusmock import mockobject

sys.path.insert(0, str(Path(__file__).parent))
import offhook_shared as shared  # noqa: E402

BUS_NAME = "org.offhook.Telecom1"
MAIN_OBJ = "/org/offhook"
MAIN_IFACE = shared.MOCK_IFACE
SYSTEM_BUS = True
IS_OBJECT_MANAGER = True

TELECOM_PATH = "/org/offhook/Telecom1"

_ids = itertools.count(1)


def _add_object(mock: Any, path: str, interface: str, properties: shared.Properties,
                handlers: dict[str, Callable[..., Any]]) -> Any:
    mock.AddObject(path, interface, {}, [])
    target = mockobject.objects[path]
    shared.implement(target, interface, properties, handlers)
    mock.object_manager_emit_added(path)
    return target


def _end(call: Any, by_user: bool) -> None:
    shared.change(call, shared.CALL, shared.end(call.props[shared.CALL], by_user))
    call.object_manager_emit_removed(call.path)
    call.RemoveObject(call.path)


def _mover(states: tuple[str, ...], state: str) -> Callable[..., None]:
    return lambda call, *_: shared.change(
        call, shared.CALL, shared.move(call.props[shared.CALL], states, state))


def _add_call(mock: Any, properties: shared.Properties) -> str:
    number = next(_ids)
    path = f"{TELECOM_PATH}/Call/{number}"
    handlers = {name: _mover(*move) for name, move in shared.MOVES.items()}
    handlers["Hangup"] = lambda call, _: _end(call, by_user=True)
    _add_object(mock, path, shared.CALL, {**properties, "Id": dbus.UInt32(number)}, handlers)
    return path


def _hang_up_all(telecom: Any) -> None:
    for target in list(mockobject.objects.values()):
        if shared.CALL in target.props:
            _end(target, by_user=True)


def load(mock: Any, parameters: shared.Properties) -> None:
    telecom = _add_object(mock, TELECOM_PATH, BUS_NAME, {"CanAddCall": dbus.Boolean(True)}, {
        "Dial": lambda _, address, options: (
            _add_call(mock, shared.new_call(address, "dialing")), {}),
        "HangupAll": _hang_up_all,
    })
    for interface in shared.interfaces_at(TELECOM_PATH):
        shared.implement(telecom, interface, {}, {})
    AddLine(mock, "modem", {})


@dbus.service.method(MAIN_IFACE, in_signature="sa{sv}", out_signature="o")
def AddLine(mock: Any, name: str, properties: shared.Properties) -> str:
    """Adds a ready line. `properties` override those of org.offhook.Line1."""
    path = f"{TELECOM_PATH}/Line/{name}"
    _add_object(mock, path, "org.offhook.Line1", {
        "Name": name, "Label": name, "Kind": "modem", "State": "ready", "Sim": "ready",
        "RadioOn": dbus.Boolean(True), "Registration": "registered", "Country": "US",
        "EmergencyNumbers": shared.strings(["112", "911"]), **properties}, {})
    return path


@dbus.service.method(MAIN_IFACE, in_signature="sa{sv}", out_signature="o")
def Ring(mock: Any, number: str, properties: shared.Properties) -> str:
    """Adds an incoming call. `properties` override those of org.offhook.Call1."""
    return _add_call(mock, {**shared.new_call(number, "incoming"), **properties})


@dbus.service.method(MAIN_IFACE, in_signature="oa{sv}")
def ChangeCall(mock: Any, path: str, properties: shared.Properties) -> None:
    shared.change(mockobject.objects[path], shared.CALL, properties)


@dbus.service.method(MAIN_IFACE, in_signature="o")
def EndCall(mock: Any, path: str) -> None:
    """The other party hangs up."""
    _end(mockobject.objects[path], by_user=False)
