"""The methods that CZMP and `slots` are compared with."""
