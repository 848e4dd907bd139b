from gaugetrack.cli import main

main()
