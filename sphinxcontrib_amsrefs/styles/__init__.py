"""Style tables, and the interpreter that prints entries and citations with them."""
