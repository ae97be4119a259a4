"""What is lost or late between the vehicles and the controller. docs/radio.md has the protocol."""
