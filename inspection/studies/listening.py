from inspection.studies.models import Plan


def stop_studies_listening(instrument_id: int) -> None:
    """Whoever takes an instrument calls this, so that its readings land in one place only."""
    Plan.objects.filter(equipment_id=instrument_id).exclude(listening_since=None).update(listening_since=None)
