"""Starting the product: the server, its timetable and the demo. It sits above every other part."""
