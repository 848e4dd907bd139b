"""An invented plant to try the product on."""
