"""Planning, taking, importing and showing measurement studies."""
