"""The instruments' protocols by name. Nothing here does input or output."""

from collections.abc import Mapping

from devices.protocols.base import Protocol
from devices.protocols.digimatic_raw import DigimaticRaw
from devices.protocols.generic import Generic
from devices.protocols.heidenhain_nd import HeidenhainNd
from devices.protocols.magnescale_lt import MagnescaleLt
from devices.protocols.mahr_c1202 import MahrC1202
from devices.protocols.mahr_c1208 import MahrC1208, MahrC1208M1240
from devices.protocols.mitutoyo_ga import MitutoyoGa
from devices.protocols.mitutoyo_mux10 import MitutoyoMux10
from devices.protocols.mux_mw import MuxMw, MuxMwDmx8
from devices.protocols.opto_rs import OptoRs
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

PROTOCOLS: dict[str, Protocol] = {
    protocol.name: protocol
    for protocol in [
        MitutoyoMux10(),
        MitutoyoGa(),
        MuxMw(),
        MuxMwDmx8(),
        OptoRs(),
        HeidenhainNd(),
        MahrC1202(),
        MahrC1208(),
        MahrC1208M1240(),
        MagnescaleLt(),
        DigimaticRaw(),
        Generic(),
    ]
}


def protocol_named(name: str, description: Mapping[str, str] | None = None) -> Protocol:
    """`description` is a laboratory's own, and counts only for the generic protocol."""
    if name not in PROTOCOLS:
        message = Phrase(
            "There is no protocol “%(name)s”. Choose from: %(known)s.", name=name, known=", ".join(PROTOCOLS)
        )
        raise Refusal(message, field="protocol")
    return Generic(description) if name == Generic.name and description is not None else PROTOCOLS[name]
