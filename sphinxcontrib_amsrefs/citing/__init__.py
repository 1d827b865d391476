"""From citations and lists to selected, sorted and labelled entries."""
