"""What maps and taxi records share: the area, the opening of files, and the count of what is dropped."""
