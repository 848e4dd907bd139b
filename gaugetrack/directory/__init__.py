"""The lists of shops and holders."""
