"""Reading a computer's instruments into a spool on its disk, and relaying the spool to the server."""
