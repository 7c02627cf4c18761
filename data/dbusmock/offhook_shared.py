# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the two templates share. They take their interfaces from Offhook's own XML."""

import os
import time
import uuid
from pathlib import Path
from typing import Any, Callable, Mapping
from xml.etree import ElementTree

import dbus

MOCK_IFACE = "org.offhook.Mock"
CALL = "org.offhook.Call1"

Properties = dict[str, Any]

_HERE = Path(__file__).resolve().parent
_XML_FOLDERS = (_HERE.parent / "dbus", _HERE.parent.parent / "dbus-1" / "interfaces")
_SCALARS = {"b": dbus.Boolean, "y": dbus.Byte, "i": dbus.Int32, "u": dbus.UInt32, "x": dbus.Int64,
            "t": dbus.UInt64, "s": dbus.String}
_CAPABILITIES = {
    "incoming": ["answer", "hangup", "deflect", "mute"],
    "dialing": ["hangup", "mute"],
    "alerting": ["hangup", "mute"],
    "active": ["hangup", "hold", "tones", "mute"],
    "held": ["hangup", "resume", "mute"],
}


def _xml_folder() -> Path:
    """In a checkout, or where Offhook is installed."""
    return next((folder for folder in _XML_FOLDERS if (folder / f"{CALL}.xml").exists()),
                _XML_FOLDERS[-1])


def _read(interface: str) -> ElementTree.Element:
    return ElementTree.parse(_xml_folder() / f"{interface}.xml").getroot()[0]


def interfaces_at(path: str) -> list[str]:
    """Those whose description begins by saying that they are at `path`."""
    return [file.stem for file in sorted(_xml_folder().glob("org.offhook.*.xml"))
            if f"At {path}." in file.read_text(encoding="utf-8")]


def _zero(signature: str) -> Any:
    if signature == "o":
        return dbus.ObjectPath("/")
    if signature == "h":
        with open(os.devnull, "rb") as empty:
            return dbus.types.UnixFd(empty)
    if signature.startswith("a{"):
        return dbus.Dictionary(signature=signature[2:-1])
    if signature.startswith("a"):
        return dbus.Array(signature=signature[1:])
    if signature.startswith("("):
        return dbus.Struct(_zero(part) for part in dbus.Signature(signature[1:-1]))
    return _SCALARS[signature]()


def _returning_zeros(types: list[str]) -> Callable[..., Any]:
    values = tuple(_zero(signature) for signature in types)
    return lambda *_: values[0] if len(values) == 1 else values or None


def strings(values: list[str]) -> Any:
    return dbus.Array(values, signature="s")


def error(name: str, message: str) -> Any:
    return dbus.exceptions.DBusException(message, name=f"org.offhook.Error.{name}")


def blank_properties(interface: str) -> Properties:
    return {node.attrib["name"]: _zero(node.attrib["type"])
            for node in _read(interface).iter("property")}


def implement(target: Any, interface: str, properties: Properties,
              handlers: Mapping[str, Callable[..., Any]]) -> None:
    """Adds the whole interface. A method with no handler succeeds, with empty results."""
    target.props[interface] = {**blank_properties(interface), **properties}
    for method in _read(interface).iter("method"):
        name = method.attrib["name"]
        inputs, outputs = ([arg.attrib["type"] for arg in method.iter("arg")
                            if arg.get("direction", "in") == way] for way in ("in", "out"))
        target.AddMethod(interface, name, "".join(inputs), "".join(outputs),
                         handlers.get(name) or _returning_zeros(outputs))


def change(target: Any, interface: str, changes: Properties) -> None:
    target.props[interface].update(changes)
    target.EmitSignal(dbus.PROPERTIES_IFACE, "PropertiesChanged", "sa{sv}as",
                      [interface, changes, []])


def _now() -> Any:
    return dbus.Int64(time.time() * 1_000_000)


def new_call(number: str, state: str) -> Properties:
    return {
        **blank_properties(CALL),
        "Uuid": str(uuid.uuid4()),
        "Line": dbus.ObjectPath("/org/offhook/Telecom1/Line/modem"),
        "Direction": "incoming" if state == "incoming" else "outgoing",
        "State": state,
        "Number": number,
        "Presentation": "allowed" if number else "withheld",
        "StartTime": _now(),
        "Capabilities": strings(_CAPABILITIES[state]),
    }


def move(call: Properties, states: tuple[str, ...], state: str) -> Properties:
    """The changes that take a call from one of `states` to `state`."""
    if call["State"] not in states:
        raise error("InvalidState", f"The call is {call['State']}")
    changes = {"State": state, "Capabilities": strings(_CAPABILITIES[state])}
    if state == "active" and not call["ConnectTime"]:
        changes["ConnectTime"] = _now()
    return changes


def end(call: Properties, by_user: bool) -> Properties:
    """The changes that end a call."""
    if call["State"] in ("incoming", "waiting"):
        code = "rejected" if by_user else "missed"
    else:
        code = "local" if by_user else "remote"
    cause = {"code": code, "label": code, "description": code,
             "tone": "ended" if code in ("local", "remote") else "none"}
    return {"State": "disconnected", "Capabilities": strings([]),
            "DisconnectCause": dbus.Dictionary(cause, signature="sv")}


# Method: the states that allow it, and the state that it leads to.
MOVES = {
    "Answer": (("incoming", "waiting"), "active"),
    "Hold": (("active",), "held"),
    "Resume": (("held",), "active"),
}
