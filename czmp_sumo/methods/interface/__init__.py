"""The classes from which a method is made, by users and by the built-in methods alike."""
