"""The claims of signalled road users, the signals that grant them, and what commanded vehicles owe them."""
