DATE_FORMAT = "j M Y"
DATETIME_FORMAT = "j M Y, H:i"
TIME_FORMAT = "H:i"
# No 01/02/2026: it means different days to different people.
DATE_INPUT_FORMATS = ["%Y-%m-%d", "%d.%m.%Y"]
