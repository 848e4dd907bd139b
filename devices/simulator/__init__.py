"""An imitation instrument on a pseudo-terminal, or on a loopback socket where there is none."""

from devices.simulator.instrument import Simulator
from devices.simulator.mischief import Mischief

__all__ = ["Mischief", "Simulator"]
