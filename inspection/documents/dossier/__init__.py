"""One file with everything behind a record, as it stood when the record was made."""
