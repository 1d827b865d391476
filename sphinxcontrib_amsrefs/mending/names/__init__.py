"""Names of people. `read_list` is the one way to read a list of them."""
