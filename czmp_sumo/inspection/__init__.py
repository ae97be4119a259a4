"""Look inside the controller: a junction's virtual grid, and the conflict zone graph."""
