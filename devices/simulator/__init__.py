"""An imitation instrument on a pseudo-terminal, or on a loopback socket where there is none."""

from devices.simulator.instrument import Simulator

__all__ = ["Simulator"]
