from gaugetrack.backup.folder import Occasion, is_automatic, keep_backup
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def back_up_before_upgrade(**signal: object) -> None:
    if not is_automatic():
        return
    try:
        keep_backup(Occasion.UPGRADE)
    except Refusal as refusal:
        message = Phrase(
            "The database was not upgraded, because it could not be backed up first. %(cause)s",
            cause=refusal.message,
        )
        raise Refusal(message) from refusal
