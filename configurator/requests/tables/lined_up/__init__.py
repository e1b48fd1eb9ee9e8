"""Tables that have no cells of their own, and are found by how their words stand."""
