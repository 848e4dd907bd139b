"""From the bytes of a file to rows under known headings. Pure Python."""
