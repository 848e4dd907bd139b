"""The import path by which release 0.1.0 offered these."""

from inspection.ledger.equipment import UsedEquipment, equipment_used, method_using, setting_for

__all__ = ["UsedEquipment", "equipment_used", "method_using", "setting_for"]
