from devices.items import Unit
from devices.protocols import protocol_named


def decode(protocol, *chunks, unit=Unit.MM):
    decoder = (protocol_named(protocol) if isinstance(protocol, str) else protocol).decoder(unit)
    return [item for chunk in chunks for item in decoder.feed(chunk)] + decoder.flush()


def told(items):
    """Such as `A:1.0000 max, B:fault`."""
    return ", ".join(
        f"{item.channel and item.channel + ':'}{item.error or item.as_json()['value_mm']} {item.mode}".strip()
        for item in items
    )


def values(items):
    return [item.value_mm for item in items if item.error is None]


def cuts(data):
    return [(data[:at], data[at:]) for at in range(len(data))] + [[bytes([byte]) for byte in data]]
