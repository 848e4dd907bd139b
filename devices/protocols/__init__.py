"""The instruments' protocols by name. Nothing here does input or output."""

from devices.protocols.base import Protocol
from devices.protocols.mitutoyo_mux10 import MitutoyoMux10
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

PROTOCOLS: dict[str, Protocol] = {protocol.name: protocol for protocol in [MitutoyoMux10()]}


def protocol_named(name: str) -> Protocol:
    if name not in PROTOCOLS:
        message = Phrase(
            "There is no protocol “%(name)s”. Choose from: %(known)s.", name=name, known=", ".join(PROTOCOLS)
        )
        raise Refusal(message, field="protocol")
    return PROTOCOLS[name]
